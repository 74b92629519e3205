/** The actions that add and drop indexes. */
import { Index } from "../../contract/catalogue.ts";
import { quote } from "../../schema/json.ts";
import { writableCollection } from "../access/writable.ts";
import type { Collection } from "../catalogue/collection.ts";
import { automaticIndexes, indexName, MAX_INDEXES, planIndex } from "../catalogue/fields/indexes.ts";
import { collectionScope } from "../catalogue/fields/scope.ts";
import { invalidParameter, Problem } from "../common/problem.ts";
import { didYouMean } from "../common/spelling.ts";
import { parseSort } from "../language/sort.ts";
import { syncIndexes } from "../maintenance/upgrade/migrate.ts";
import type { IndexDefinition } from "../stores/store.ts";
import { type Editor, editCollection } from "../write/editor.ts";
import { action, common } from "./action.ts";
import { listIndexes } from "./browse.ts";
import type { Context } from "./context.ts";
import { forAWhile } from "./maintain.ts";
import { object, required, text } from "./parameters.ts";

const { collection } = common;

async function changeIndexes(context: Context, found: Collection, change: (editor: Editor) => void): Promise<Index[]> {
  const { name } = found;
  await editCollection(context, found, undefined, async (editor) => change(editor));
  await forAWhile(context, (background) => syncIndexes(background, name));
  return listIndexes((await context.catalogue.get(name)) as Collection);
}

export const indexActions = {
  addIndex: action({
    help: "Adds an index, and returns all of them.",
    access: "account",
    parameters: {
      collection,
      key: required(object('The properties and their directions, such as {"DIM": 1, "N_VERTICES": 1}.')),
      name: text("Its name.", 100),
    },
    result: Index.array(),
    async run(context, args) {
      const found = await writableCollection(context, args.collection);
      const sort = parseSort(args.key, collectionScope(found, context.remarks)).filter(({ path }) => path[0] !== "_id");
      const key: IndexDefinition["key"] = sort.map(({ path, descending }) => [path.join("."), descending ? -1 : 1]);
      const index = { name: args.name ?? indexName(key), key };
      if (key.length === 0 || !/^[\p{L}\p{N}][\p{L}\p{N}_.-]*$/u.test(index.name.replace(/^_(?!id_|keys)/, ""))) {
        throw invalidParameter(
          "An index needs a property other than _id, and a name of letters, digits, dots, - and _.",
        );
      }
      const plan = planIndex(found, index);
      if (key.every(([path]) => found.fieldAt(path.split("."))?.count) && !(plan && "order" in plan)) {
        throw invalidParameter(
          "An index needs properties that hold one number, string, boolean or polynomial, or positions in one list of numbers, such as F_VECTOR.1.",
        );
      }
      return changeIndexes(context, found, ({ state }) => {
        if (state.indexes.some((old) => `${old.key}` === `${key}`)) return;
        if (state.indexes.some((old) => old.name === index.name))
          throw new Problem("conflict", `Another index is called ${index.name}.`);
        if (state.indexes.push(index) > MAX_INDEXES)
          throw new Problem("limit_exceeded", `A collection has at most ${MAX_INDEXES} indexes.`);
      });
    },
  }),

  dropIndex: action({
    help: "Drops an index, and returns the remaining ones.",
    access: "account",
    parameters: { collection, name: required(text("The index's name.", 500)) },
    result: Index.array(),
    async run(context, args) {
      const found = await writableCollection(context, args.collection);
      const known = listIndexes(found).map(({ name }) => name);
      const index = [...found.state.indexes, ...automaticIndexes(found)].find(
        ({ name }) => name === args.name && known.includes(name),
      );
      if (!index)
        throw new Problem(
          "not_found",
          `${found.name} has no index ${quote(args.name)}.${didYouMean(args.name, known)}`,
        );
      return changeIndexes(context, found, ({ state }) => {
        state.indexes = state.indexes.filter(({ name }) => name !== index.name);
        if (index.key.length === 1) state.unindexed.push(index.key[0][0]);
      });
    },
  }),
};
