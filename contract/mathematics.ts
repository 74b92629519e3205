/** The results of describing, identifying and operating on mathematical objects. */

import { z } from "zod";
import { boolean, json, jsonObject, named, objectId, polymakeObject, string, strings } from "./values.ts";

const [name, type, help] = [string, string, string];
const title = string.optional().describe("What papers call it, as written within a sentence.");
const Description = named("Description", "A name with its meaning.", { name, title, help });
const invariant_under = strings.describe("The equivalences under which equivalent objects give the same result.");
const property = { name, title, type, category: string, help, computable: boolean, invariant_under };
const parameter = { name, type, help, optional: z.literal(true).optional() };
const parameters = named("ParameterDescription", "An argument of an operation.", parameter).array();

const Presentation = named("Presentation", "How the explorer shows the objects of a type.", {
  sentence: json.describe("A template for the sentence that says what an object is."),
  key_values: strings.describe("The properties that an object's page shows first."),
  columns: strings.describe("The properties in the first columns of a table."),
  rarely_varying: strings.describe("The columns that tend to be the same throughout a collection."),
  programs: strings.describe("The other programs that have this type."),
});

const InputForm = named("InputFormDescription", "A way to give one object to `compute` as plain rows.", {
  name: string.describe("The value of the parameter input_form."),
  label: string,
  help,
  example: string,
  options: z.record(string, z.int().nullable()).meta({
    graphql: "JSON",
    description: "The other parameters that it reads, each with its value for the example, or null.",
  }),
});

export const TypeDescription = named("TypeDescription", "A type of objects that polyvault understands.", {
  name,
  help,
  defaults: strings.describe("What is computed when nobody names the properties."),
  properties: named("PropertyDescription", "A property of a type.", property).array(),
  equivalences: Description.array(),
  operations: named("OperationDescription", "A question or a construction.", {
    name,
    help,
    parameters,
    invariant_under,
  }).array(),
  searches: named("SearchDescription", "A filter operator.", {
    operator: string,
    help,
    argument: string,
    example: string.describe("An argument as one types it into the explorer."),
    invariant_under,
  }).array(),
  theorems: named("Theorem", "A relation between properties, which proofs of completeness use.", {
    name,
    source: string,
    given: jsonObject.optional().describe("A filter for the objects of which it speaks."),
    states: json.array().describe("Linear relations as text, and filters."),
  }).array(),
  related: Description.array(),
  formats: strings.describe("The formats in which its objects can be exported."),
  presentation: Presentation,
  input_forms: InputForm.array(),
});
export type TypeDescription = z.infer<typeof TypeDescription>;

export const Match = named("Match", "A stored object that is equivalent to the given one.", {
  collection: string,
  id: objectId,
  aliases: string.array().optional().describe("Its other ids, such as the one that polyDB gives it."),
  equivalence: string,
  map: json.describe("Carries the given object to the stored one."),
});
export type Match = z.infer<typeof Match>;

export const Identification = named("Identification", "Where an object is stored.", { matches: Match.array() });

const origins = z
  .array(z.record(string, z.int().array()))
  .meta({ graphql: "JSON", description: "For each element or vertex, the elements of the inputs that it came from." })
  .optional();

export const Related = named("Related", "An object that derives from a stored one.", {
  name,
  help,
  index: z.int().optional().describe("Where the relation gives several objects, the element or facet of this one."),
  object: polymakeObject,
  origins,
  matches: Match.array(),
});
export type Related = z.infer<typeof Related>;

export const OperationResult = named("OperationResult", "What an operation gives.", {
  result: json.describe("A value or an object, in polymake's JSON form."),
  origins,
});
