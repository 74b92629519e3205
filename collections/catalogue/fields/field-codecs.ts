/** What the declared types of one field imply: its codecs, the kinds of its values once read, and whether its keys hold. */
import type { Codec } from "../../../schema/codecs/codec.ts";
import { codecOf, leavesOf } from "../../../schema/codecs/index.ts";
import type { ObjectType } from "../../../schema/declarations.ts";
import { findProperty } from "../../../schema/object-types.ts";
import { holdsExactNumbers, isObjectMap } from "../../../schema/value-types.ts";
import { type Field, Kind } from "../../language/kinds.ts";
import type { TypedField } from "../../language/scope.ts";

/** The kinds of the scalars of each type, once they are read. */
const SCALAR_KINDS: Record<string, number> = {
  Int: Kind.number,
  Float: Kind.number,
  Integer: Kind.number | Kind.numeral,
  Rational: Kind.number | Kind.numeral,
  Bool: Kind.boolean,
  String: Kind.numeral | Kind.text,
};

const leafKinds = (codec: Codec): string[] => leavesOf(codec).map(({ type }) => type.kind);
const isExact = (kind: string): boolean => kind === "Integer" || kind === "Rational";

/** A type that we know only in part keeps MongoDB's meaning. So does one in which a numeral may be a number or a string. */
function isUsable(codec: Codec): boolean {
  const kinds = leafKinds(codec);
  return !kinds.includes("Opaque") && (!kinds.some(isExact) || holdsExactNumbers(codec.type));
}

function levelsOf(codecs: Codec[]): number[] {
  const kindOf = ({ type }: Codec): number =>
    SCALAR_KINDS[type.kind] ?? (type.kind === "Map" && isObjectMap(type) ? Kind.object | Kind.sparse : Kind.array);
  if (codecs.length === 0) return [];
  return [
    codecs.reduce((kinds, codec) => kinds | kindOf(codec), 0),
    ...levelsOf(codecs.flatMap(({ entries }) => entries)),
  ];
}

/** Whether search keys, which are made from the stored scalars, order them as the codec reads them. */
export function scalarsHaveKeys(codec: Codec, { levels, exact }: Field): boolean {
  const stored = levels.reduce((all, kinds) => all | kinds, 0);
  return leafKinds(codec).every((kind) => {
    if (kind === "Bool") return !(stored & (Kind.number | Kind.numeral));
    return kind === "Int" ? exact || !(stored & Kind.numeral) : exact || !isExact(kind);
  });
}

/** Whether reading would change nothing, so that MongoDB's own meaning is right. */
export function readsAsStored(codec: Codec, field: Field): boolean {
  if (codec.entries.length === 0) return !field.exact && scalarsHaveKeys(codec, field);
  return codec.type.kind === "Array" && !codec.equalsLoosely && readsAsStored(codec.entries[0], field);
}

/** The kinds that a field's values have once its codecs have read them. */
function kindsAsRead({ levels }: Field, codecs: Codec[], checked: boolean): number[] {
  if (codecs.every(({ type }) => type.kind === "String")) return levels;
  const read = levelsOf(codecs);
  // A value that nothing has checked may lack the form of its type, and then keeps its stored kinds.
  if (!checked)
    return (read.length > levels.length ? read : levels).map((_, i) => read[i] | (levels[i] & ~Kind.sparse));
  // Another program may have stored text or null where a scalar belongs.
  return read.length === 1 ? [read[0] | (levels[0] & ~(Kind.number | Kind.numeral))] : read;
}

/** `objectTypes` has one entry for each value of `_type` in the collection. */
export function typedField(name: string, stored: Field, objectTypes: (ObjectType | undefined)[]): TypedField {
  const declared = objectTypes.flatMap((type) => (type && findProperty(type, name)) ?? []);
  const types = declared.length === 0 && stored.type !== undefined ? [{ type: stored.type }] : declared;
  const codecs = [...new Set(types.map(codecOf))].filter(isUsable);
  if (codecs.length === 0 || stored.count === 0) return stored;
  const checked = declared.length === objectTypes.length;
  const exact = codecs.flatMap(leafKinds).some(isExact) || (!checked && stored.exact);
  return { ...stored, levels: kindsAsRead(stored, codecs, checked), exact: exact || undefined, codecs, checked };
}
