/** The actions that describe, complete and identify objects. */

import { Identification, TypeDescription } from "../../contract/mathematics.ts";
import { polymakeObject } from "../../contract/values.ts";
import { formats, writableFormats } from "../../formats/index.ts";
import type { ObjectType, Property } from "../../schema/declarations.ts";
import type { JsonObject } from "../../schema/json.ts";
import { objectTypes } from "../../schema/object-types.ts";
import { readableCollection, visibleCollections } from "../access/visible.ts";
import { Problem } from "../common/problem.ts";
import { admitItem, examineAll, type Incoming, isSound, refusal } from "../compute/checks/candidates.ts";
import { noteDoubts, unsettledIn } from "../compute/checks/doubts.ts";
import { requireRules, requireType } from "../compute/properties.ts";
import { identify } from "../read/identify.ts";
import { readBatch } from "../transfer/batch.ts";
import { action } from "./action.ts";
import type { Context } from "./context.ts";
import { oneObject } from "./contribute.ts";
import { fileParameters } from "./file-parameters.ts";
import { batch, integer, names, text } from "./parameters.ts";

/** Parsing drops the members that the schema does not declare, such as the functions. */
function describeType({ properties, operations, searches = [], related = [], ...type }: ObjectType): TypeDescription {
  const described = <T extends Pick<Property, "invariantUnder">>(one: T) => ({
    ...one,
    invariant_under: one.invariantUnder,
  });
  const listed = properties.map((property) => ({ ...described(property), computable: property.compute !== undefined }));
  const writable = writableFormats.filter((name) => formats[name].writing?.types?.includes(type.name) ?? true);
  const { keyValues, rarelyVarying } = type.presentation;
  return TypeDescription.parse({
    ...type,
    presentation: { ...type.presentation, key_values: keyValues, rarely_varying: rarelyVarying },
    input_forms: type.inputForms.map((form) => ({ options: {}, ...form })),
    properties: listed,
    operations: operations.map(described),
    searches: searches.map(described),
    related,
    formats: writable,
  });
}

/** Checks the objects and fills in the properties. A property that hits a limit is listed in `_not_computed`. */
export async function computeAll(
  context: Context,
  items: Incoming[],
  properties: string[] | undefined,
): Promise<JsonObject[]> {
  const candidates = await context.deadline.map(items, (item, i) =>
    // A line number only helps to tell one object from the others.
    admitItem(context.upgrader, items.length > 1 ? item : { ...item, line: undefined }, i, false),
  );
  const wanted = new Map<ObjectType, string[]>();
  const rulesFor = (type: ObjectType): string[] =>
    wanted.get(type) ?? (wanted.set(type, requireRules(type, properties ?? type.defaults)).get(type) as string[]);
  await examineAll(context, candidates, (candidate) => ({
    compute: rulesFor(requireType(candidate.document)),
    unsettled: unsettledIn(candidate, context.upgrader),
    verify: true,
    derive: false,
  }));
  for (const [i, item] of items.entries())
    if ("document" in item) noteDoubts(context.remarks, item.document, candidates[i]);
  if (!candidates.every(isSound)) throw refusal("invalid_object", candidates, "");
  return candidates.map((candidate) => {
    const { document, findings, position, blocked } = candidate;
    const unsettled = unsettledIn(candidate, context.upgrader) ?? [];
    const { unfinished = {}, unverified = {}, undefined: undefinedOnes = [] } = findings ?? {};
    const which = candidates.length > 1 ? ` of the object at position ${position}` : "";
    if (unsettled.length > 0)
      context.remarks.add(
        "not_computed",
        `The object keeps its old version, since ${blocked}. So these are neither checked nor computed: ${unsettled.join(", ")}.`,
      );
    for (const name of properties ? undefinedOnes : [])
      context.remarks.add("not_computed", `${name}${which} is not defined, or does not follow from the data.`);
    for (const [name, cause] of Object.entries(unfinished))
      context.remarks.add("not_computed", `${name}${which} is left out: ${cause}.`);
    for (const [name, cause] of Object.entries(unverified))
      context.remarks.add("not_computed", `${name}${which} is returned as given, unchecked: ${cause}.`);
    return Object.keys(unfinished).length > 0 ? { ...document, _not_computed: unfinished } : document;
  });
}

export const mathematicsActions = {
  types: action({
    help: "The types of objects that polyvault understands, with their properties, equivalences, operations and searches.",
    parameters: {},
    result: TypeDescription.array(),
    run: async () => objectTypes.map(describeType),
  }),

  compute: action({
    help: "Checks one object or several, and returns them with the properties asked for. Nothing is stored.",
    long: true,
    parameters: {
      objects: batch("An object with its _type and defining data, an array of them, or a file in any format."),
      properties: names("The properties: the type's usual ones, unless given."),
      ...fileParameters,
      input_form: text(
        "In place of a format: the text is one object as plain rows, in this input form of a type.",
        100,
      ),
      first_element: integer("For an input form, the number of the first element: 0, unless given."),
    },
    result: polymakeObject.or(polymakeObject.array()).meta({ graphql: "[PolymakeObject!]" }),
    async run(context, args) {
      const { items, single } = await readBatch(context, args.objects, "request_size", args);
      const documents = await computeAll(context, items, args.properties);
      return single ? documents[0] : documents;
    },
  }),

  identify: action({
    help: "The stored objects that are equivalent to the one sent, each with the map that proves it.",
    long: true,
    parameters: {
      object: batch("An object with its _type and defining data, or a file in any format that holds one."),
      collection: text("The collection to look in: all that can be read, unless given.", 200),
      equivalence: text("The equivalence: all that apply, unless given.", 100),
      ...fileParameters,
    },
    result: Identification,
    async run(context, args) {
      const named = args.collection === undefined ? undefined : await readableCollection(context, args.collection);
      const given = (await oneObject(context, args.object, "request_size", args)) as JsonObject;
      const [usual] = named?.objectTypes() ?? [];
      const document = usual ? { _type: usual.name, ...given } : given;
      if (named?.count && !named.objectTypes().some(({ name }) => name === requireType(document).name)) {
        throw new Problem(
          "invalid_parameter",
          `${named.name} holds ${named.typeNames().join(", ") || "untyped objects"}, so a ${document._type} cannot be in it.`,
        );
      }
      return {
        matches: await identify(
          context,
          named ? [named] : await visibleCollections(context),
          document,
          args.equivalence,
        ),
      };
    },
  }),
};
