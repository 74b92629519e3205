/** One field for each action. Its arguments, its type and its help are the action's. */
import { ZodEnum } from "zod";
import type { Action } from "../../collections/actions/action.ts";
import { type ActionName, actions } from "../../collections/service.ts";
import { onlyReads } from "../../contract/routes.ts";
import { ACTION_COST, type Costing } from "./limits.ts";
import { camelCase, nullableType } from "./results.ts";
import { described } from "./shapes.ts";

/** These are also fields of a collection, which supplies their argument `collection`. */
const ofCollection = ["page", "fields", "stats", "citation", "schema", "typeInformationEntries", "indexes"] as const;

const FIELD_NAMES: Partial<Record<ActionName, string>> = { page: "objects", get: "object" };
const HELP: Partial<Record<ActionName, string>> = {
  page: "The objects that match, page by page. A cursor never expires.",
  get: "One object by its id, or one of its earlier revisions.",
  export: "All matches as one text, which must fit in an answer. REST streams an export of any size.",
  compute: "Checks one object or several, and computes the properties that are selected. Nothing is stored.",
  operate: "Runs an operation, such as dual, on an object that is sent or stored. The field types lists them.",
};
const PARAMETER_HELP: Record<string, string> = {
  "page.after": "The cursor to go on behind. The filter and the order must be the same.",
  projection: "A MongoDB projection, in place of the one that follows from the selection.",
  if_match: "Go ahead only if the object is at this revision.",
};

export interface ActionField extends Costing {
  parent: "Query" | "Mutation" | "Collection";
  name: string;
  action: ActionName;
  definition: string;
  /** For each argument, the name of the action's parameter. */
  parameters: Record<string, string>;
}

/** How many objects a field can return, by which the cost of its selection is multiplied. */
function timesOf(action: ActionName): Costing["times"] {
  const { mostObjects } = actions[action] as Action;
  return (
    mostObjects &&
    (({ first, limit }) =>
      mostObjects([first, limit].find((size): size is number => typeof size === "number" && size >= 0)))
  );
}

function fieldOf(parent: ActionField["parent"], action: ActionName): ActionField {
  const { help, parameters: declarations, result } = actions[action] as Action;
  const name = FIELD_NAMES[action] ?? action;
  const parameters: Record<string, string> = {};
  const args: string[] = [];
  for (const [key, { schema, required, help }] of Object.entries(declarations)) {
    if (parent === "Collection" && key === "collection") continue;
    const argument = key === "page_size" ? "first" : camelCase(key);
    const choices = schema instanceof ZodEnum ? ` One of ${schema.options.join(", ")}.` : "";
    const text = PARAMETER_HELP[`${action}.${key}`] ?? PARAMETER_HELP[key] ?? help + choices;
    parameters[argument] = key;
    args.push(described(text, `${argument}: ${nullableType(schema)}${required ? "!" : ""}`));
    if (key === "query") args.push(described("A typed filter. With query, both must hold.", "where: ObjectFilter"));
  }
  const signature = args.length > 0 ? `${name}(${args.join(" ")})` : name;
  const definition = described(HELP[action] ?? help, `${signature}: ${nullableType(result)}`);
  return { parent, name, action, definition, parameters, cost: ACTION_COST, times: timesOf(action) };
}

export const actionFields: ActionField[] = [
  ...(Object.keys(actions) as ActionName[]).map((action) => fieldOf(onlyReads(action) ? "Query" : "Mutation", action)),
  ...ofCollection.map((action) => fieldOf("Collection", action)),
];
