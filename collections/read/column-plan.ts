/** Decides whether a read runs on columns. If it does not, it reads documents, and gets the same answer. */
import type { Collection } from "../catalogue/collection.ts";
import { idColumn } from "../columns/ids.ts";
import { ColumnSource } from "../columns/loading.ts";
import { columnsFor, isComputed, leadsInto, nameOfSearch } from "../columns/names.ts";
import { canBeCut, directoryAtHand, directoryOf } from "../columns/segments.ts";
import { Remarks } from "../common/remarks.ts";
import { type Filter, filterPaths, leaves } from "../language/filter.ts";
import type { Path } from "../language/paths.ts";
import { type KeyTest, keyConjuncts, testsIn } from "../stores/key-filter.ts";
import type { ReadContext } from "./context.ts";
import { type Plan, searchesIn } from "./plan.ts";

/** The documents of a smaller collection are read as fast as its columns, unless something must be computed. */
export const COLUMNS_FROM = 2000;
/** If the store's keys leave fewer than one object in so many, reading those beats building columns of all. */
const SELECTIVE = 16;
/** About the bytes in memory for each object: in a merged column, and in the column of the ids. */
const BYTES = { code: 4, id: 48 };

export interface ColumnPlan {
  plan: Plan;
  source: ColumnSource;
  /** The paths that the caller will read, and their columns. */
  paths: Path[];
  reads: string[];
  /** The columns that the filter tests or that are computed, and all columns. */
  tested: string[];
  names: string[];
  /** Whether all of them are in memory. */
  isAtHand: boolean;
}

export interface ColumnUse {
  /** The paths that the caller will read of each match. */
  paths: Path[];
  /** Whether the store could give the whole answer from its keys. It then does so until the columns are in memory. */
  storeAnswers?: boolean;
  /** Whether the caller will ask for the ids of many matches. */
  listsIds?: boolean;
}

/** An index finds an id, a polynomial or a whole vector faster than a pass over the codes does. */
const suitsIndex = ({ key: { column, position } }: KeyTest): boolean =>
  column.slot === 0 || column.polynomial !== undefined || (column.vector && position === undefined);

export async function planColumns(
  context: ReadContext,
  collection: Collection,
  plan: Plan,
  use: ColumnUse,
): Promise<ColumnPlan | undefined> {
  const { shelf, store, deadline } = context;
  const tests = testsIn(plan.pushed);
  if (!shelf.isEnabled || collection.outdated || collection.state.adopting || !canBeCut(collection)) return undefined;
  if (use.storeAnswers && tests.some(suitsIndex)) return undefined;
  const stored = columnsFor(collection, [...use.paths, ...leaves(plan.whole).flatMap(pathsOfCondition)]);
  const names = stored && [...new Set([...stored, ...searchesIn(plan.whole).map(nameOfSearch)])];
  if (!names) return undefined;
  if (collection.count < COLUMNS_FROM && !names.some((name) => isComputed(collection, name))) return undefined;

  const known = directoryAtHand(shelf, collection);
  const warm = known && new ColumnSource(context, collection, known);
  const isAtHand = warm?.directory.blocks.every((block) => warm.atHand(block, names)) ?? false;
  if (!isAtHand) {
    const most = Math.ceil(collection.count / SELECTIVE);
    const hasFew = async (): Promise<boolean> => (await store.count(collection, plan.pushed, deadline, most)) < most;
    if (use.storeAnswers || (most > 1 && keyConjuncts(plan.pushed).length > 0 && (await hasFew()))) {
      if (!tests.some(suitsIndex)) loadLater(context, collection, names, use);
      return undefined;
    }
  }
  shelf.hits++;
  const source = warm ?? new ColumnSource(context, collection, await directoryOf(shelf, collection, deadline));
  const reads = names.filter((name) => use.paths.some((path) => leadsInto(path, name)));
  const tested = names.filter(
    (name) =>
      name === "_type" || isComputed(collection, name) || filterPaths(plan.whole).some((path) => leadsInto(path, name)),
  );
  return { plan, source, paths: use.paths, reads, tested, names, isAtHand };
}

const pathsOfCondition = (condition: Filter): Path[] => (condition.kind === "search" ? [] : filterPaths(condition));

/** Only at the second question on one revision, since a collection that is being written would be loaded in vain. */
function loadLater({ shelf }: ReadContext, collection: Collection, names: string[], { listsIds }: ColumnUse): void {
  const key = `${collection.uid} last asked`;
  const isSecond = shelf.get(key) === collection.state.revision;
  shelf.set(key, collection.state.revision);
  const bytes = collection.count * (names.length * BYTES.code + (listsIds ? BYTES.id : 0));
  if (!isSecond || !shelf.hasRoomFor(bytes)) return;
  shelf.load(async (deadline) => {
    const directory = await directoryOf(shelf, collection, deadline);
    const source = new ColumnSource({ shelf, deadline, remarks: new Remarks() }, collection, directory);
    for (const block of directory.blocks) {
      for (const segment of listsIds ? block.segments : []) await idColumn(source, segment);
      await source.ofBlock(block, names);
    }
  });
}
