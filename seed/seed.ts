/** `polyvault seed`: generates the bundled censuses and stores what is missing of them. */
import type { Context } from "../collections/actions/context.ts";
import { isEmpty } from "../collections/catalogue/catalogue.ts";
import { putMark, readMark } from "../collections/stores/marks.ts";
import type { BadItem } from "../collections/transfer/loader.ts";
import { addCensusAliases } from "./aliases.ts";
import { type Census, sizeOf } from "./census.ts";
import { type CensusCounts, CensusLoader } from "./census-loader.ts";
import { chooseCensuses } from "./censuses.ts";
import { describeCensus } from "./describe.ts";
import { generateParts } from "./generate.ts";
import { readStoredParts, type StoredParts, writeStoredParts } from "./resume.ts";

export interface SeedStatus {
  /** The estimated share of the work that is done, from 0 to 1. */
  fraction: number;
  /** The collections that are not complete yet. */
  waiting: string[];
}

export interface SeedOptions {
  /** All censuses, unless given. The end of a name will do. */
  collections?: string[];
  full?: boolean;
  /** First called when all the collections exist, and last when they are all complete. */
  onProgress?(partsDone: number, parts: number, objects: number, status: SeedStatus): void;
  onBad?(item: BadItem): void;
}

export interface SeedSummary {
  collections: Record<string, CensusCounts>;
  bad: number;
}

/** The seeding of one census. */
interface Run {
  loader: CensusLoader;
  /** The parts that have been handed to the loader, in this seed or an interrupted one. */
  loaded: StoredParts;
  /** Set when the census is complete. */
  counts?: CensusCounts;
}

/** A part with fewer objects is quick to generate again, so storing does not pause to record it. */
const WORTH_RECORDING = 1000;

/** True for an empty store, and for one whose seeding of all censuses was interrupted. */
export async function needsSeed(context: Context): Promise<boolean> {
  return (await isEmpty(context.store)) || (await readMark(context.store, "seed")) !== undefined;
}

export async function seed(context: Context, options: SeedOptions = {}): Promise<SeedSummary> {
  const { collections = [], full = false, onProgress, onBad } = options;
  const chosen = chooseCensuses(collections, full);
  const markUnfinished = (value?: object): Promise<void> =>
    context.store.write((transaction) => putMark(transaction, "seed", value));
  if (collections.length === 0) await markUnfinished({});

  const runs = new Map<Census, Run>();
  const parts = chosen.flatMap((census) => census.parts(full).map((name) => ({ census, name })));
  let partsDone = 0;
  const report = (): void =>
    onProgress?.(
      partsDone,
      parts.length,
      total([...runs.values()], ({ loader }) => loader.done),
      statusOf(runs, full),
    );
  for (const census of chosen) {
    await describeCensus(context, census);
    runs.set(census, {
      loader: new CensusLoader(context, census, report, onBad),
      loaded: await readStoredParts(context, census),
    });
  }
  const runOf = (census: Census): Run => runs.get(census) as Run;
  const missing = parts.filter(({ census, name }) => runOf(census).loaded[name] === undefined);
  partsDone = parts.length - missing.length;
  for (const [census, { loader, loaded }] of runs)
    loader.countAsDone(total(census.parts(full), (name) => loaded[name] ?? 0));

  const finishIfLoaded = async (census: Census, run: Run): Promise<void> => {
    if (census.parts(full).some((name) => run.loaded[name] === undefined)) return;
    const counts = await run.loader.finish();
    if (census.aliases) await addCensusAliases(context);
    // A collection claims to be complete only once it is.
    if (run.loader.bad === 0) await describeCensus(context, census, full);
    await record(context, census, run);
    run.counts = counts;
    report();
  };
  for (const [census, run] of runs) await finishIfLoaded(census, run);
  for await (const { part, lines } of generateParts(context, missing)) {
    const run = runOf(part.census);
    await run.loader.add(lines);
    run.loaded[part.name] = lines.length;
    partsDone++;
    if (lines.length >= WORTH_RECORDING) await record(context, part.census, run);
    await finishIfLoaded(part.census, run);
  }

  // The next seed looks at every part again, unless it belongs to an interrupted full seed.
  for (const [census, { loaded }] of runs) {
    const others = Object.entries(loaded).filter(([name]) => !census.parts(full).includes(name));
    await writeStoredParts(context, census, Object.fromEntries(others));
  }
  if (collections.length === 0) await markUnfinished();
  return {
    collections: Object.fromEntries(chosen.map((census) => [census.collection, runOf(census).counts as CensusCounts])),
    bad: total([...runs.values()], ({ loader }) => loader.bad),
  };
}

async function record(context: Context, census: Census, { loader, loaded }: Run): Promise<void> {
  await loader.flush();
  if (loader.bad === 0) await writeStoredParts(context, census, loaded);
}

/** Each census counts by the time that it takes. */
function statusOf(runs: Map<Census, Run>, full: boolean): SeedStatus {
  const secondsDone = total([...runs], ([census, { loader }]) => {
    const { objects, seconds } = sizeOf(census, full);
    return seconds * Math.min(1, loader.done / objects);
  });
  return {
    fraction: secondsDone / total([...runs.keys()], (census) => sizeOf(census, full).seconds),
    waiting: [...runs].filter(([, { counts }]) => !counts).map(([{ collection }]) => collection),
  };
}

function total<T>(items: T[], amount: (item: T) => number): number {
  return items.reduce((sum, item) => sum + amount(item), 0);
}
