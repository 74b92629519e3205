/** The codecs of arrays, sets, tuples and maps. */
import { malformed, readArray } from "../forms.ts";
import { isObject, type Json, mapValues } from "../json.ts";
import { isObjectMap, type ValueType } from "../value-types.ts";
import { type Codec, compareAlike, composite, type Value, type ValueObject } from "./codec.ts";

export type ListCodec = Codec<Value[]>;

export function arrayOf(entry: Codec, brackets = "[]"): ListCodec {
  return composite({
    type: { kind: "Array", of: entry.type },
    entries: [entry],
    equalsLoosely: entry.equalsLoosely,
    read: (json, at, reading) => readArray(json, at, (item, place) => entry.read(item, place, reading)),
    isNormal: (json) => Array.isArray(json) && json.every((item) => entry.isNormal(item)),
    key: (list) => list.map((item) => entry.key(item)),
    write: (list, canonical) => list.map((item) => entry.write(item, canonical)),
    text: (list) => `${brackets[0]}${list.map((item) => entry.text(item)).join(", ")}${brackets[1]}`,
  });
}

/** The same list, with an order that is only a numbering: positions keep it, and a comparison of the whole ignores it. */
export function unordered(list: ListCodec): ListCodec {
  const [entry] = list.entries;
  const sorted = (items: Value[]): Value[] =>
    items
      .map((item) => [entry.key(item), item])
      .sort(([a], [b]) => compareAlike(a, b))
      .map(([, item]) => item);
  return composite({
    ...list,
    equalsLoosely: true,
    key: (items) => items.map((item) => entry.key(item)).sort(compareAlike),
    write: (items, canonical) => list.write(canonical ? sorted(items) : items, canonical),
  });
}

/** The same list, where two are equal if they have the same `representative`. */
export function comparedBy(list: ListCodec, representative: (items: Value[]) => Value[]): ListCodec {
  return composite({
    ...list,
    equalsLoosely: true,
    key: representative,
    write: (items, canonical) => list.write(canonical ? representative(items) : items, canonical),
  });
}

const isPlain = (item: Json): boolean =>
  typeof item === "number" || (Array.isArray(item) && item.every(Number.isSafeInteger));

/** Whether normal JSON values strictly ascend. Integers and lists of them are compared without being read. */
function ascends(codec: Codec, items: Json[]): boolean {
  const reading = { zeros: 0 };
  const values = items.every(isPlain) ? items : items.map((item) => codec.read(item, "", reading));
  return values.every((value, i) => i === 0 || compareAlike(values[i - 1], value) < 0);
}

/** polymake builds a set from a file without sorting it, and then fails to find its elements. */
export function setOf(entry: Codec): ListCodec {
  const array = arrayOf(entry, "{}");
  return composite({
    ...array,
    type: { kind: "Set", of: entry.type },
    changesEntries: "order",
    equalsLoosely: true,
    isNormal: (json) => array.isNormal(json) && ascends(entry, json as Json[]),
    read(json, at, reading) {
      const set = array.read(json, at, reading);
      if (entry.type.kind !== "Opaque") set.sort(compareAlike);
      if (entry.type.kind === "Int" && set.some((element, i) => element === set[i + 1]))
        throw malformed(at, "a set, with no element twice", json);
      return set;
    },
  });
}

/** With `fields`, an object that has those keys is read too. polymake does not load that spelling reliably. */
export function tupleOf(items: Codec[], fields?: string[]): ListCodec {
  const fits = (json: Json): json is Json[] => Array.isArray(json) && json.length === items.length;
  return composite({
    type: { kind: "Tuple", items: items.map(({ type }) => type), fields },
    entries: [...new Set(items)],
    read(json, at, reading) {
      if (isObject(json) && fields?.length === Object.keys(json).length)
        return fields.map((field, i) => items[i].read(json[field], `${at}[${field}]`, reading));
      if (!fits(json)) throw malformed(at, `a list of ${items.length} entries`, json);
      return json.map((item, i) => items[i].read(item, `${at}[${i}]`, reading));
    },
    isNormal: (json) => fits(json) && json.every((item, i) => items[i].isNormal(item)),
    key: (tuple) => tuple.map((item, i) => items[i].key(item)),
    write: (tuple, canonical) => tuple.map((item, i) => items[i].write(item, canonical)),
    text: (tuple) => `(${tuple.map((item, i) => items[i].text(item)).join(", ")})`,
  });
}

/** A map as a list of pairs, ascending by key. A map with integers or strings as keys may also be spelled as an object. */
export function pairsOf(key: Codec, of: Codec): ListCodec {
  const array = arrayOf(tupleOf([key, of]));
  const type = { kind: "Map", key: key.type, of: of.type } satisfies ValueType;
  return composite({
    ...array,
    type,
    changesEntries: "order",
    isNormal: (json) =>
      array.isNormal(json) &&
      ascends(
        key,
        (json as Json[][]).map(([first]) => first),
      ),
    read(json, at, reading) {
      const pairs = array.read(
        isObjectMap(type) && isObject(json) ? Object.entries(json) : json,
        at,
        reading,
      ) as Value[][];
      pairs.sort(([a], [b]) => compareAlike(a, b));
      if (pairs.some(([first], i) => i > 0 && compareAlike(pairs[i - 1][0], first) === 0))
        throw malformed(at, "a map, with no key twice", json);
      return pairs;
    },
    text: (pairs) => `{${(pairs as Value[][]).map(([a, b]) => `${key.text(a)}: ${of.text(b)}`).join(", ")}}`,
  });
}

/** A map that polymake writes as an object. */
export function objectMapOf(key: Codec, of: Codec): Codec<ValueObject> {
  const pairs = pairsOf(key, of);
  const isKey = (name: string): boolean => key.type.kind === "String" || /^(0|-?[1-9]\d*)$/.test(name);
  return composite({
    type: pairs.type,
    entries: [of],
    read: (json, at, reading) => Object.fromEntries(pairs.read(json, at, reading) as [string, Value][]),
    isNormal: (json) => isObject(json) && Object.keys(json).every((name) => isKey(name) && of.isNormal(json[name])),
    key: (map) => mapValues(map, (value) => of.key(value)),
    write: (map, canonical) => mapValues(map, (value) => of.write(value, canonical)),
    text: (map) => pairs.text(Object.entries(map)),
  });
}
