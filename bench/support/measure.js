/** Timing, and the check that answers agree. Times are in milliseconds. */
import { inspect, isDeepStrictEqual } from "node:util";

/** A load ends here even if it has time left. */
const MOST_CALLS = 500_000;

export function percentile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.ceil(share * sorted.length) - 1];
}

export const median = (values) => percentile(values, 0.5);

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** The median `time` and the median `cpu` of some measurements. */
export const medians = (measurements) => ({
  time: median(measurements.map(({ time }) => time)),
  cpu: median(measurements.map(({ cpu }) => cpu)),
});

export async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Calls `send` one call after another for a while, and returns the time of each. */
export async function latencies(seconds, send) {
  const times = [];
  const end = performance.now() + 1000 * seconds;
  do times.push(await timed(send));
  while (performance.now() < end && times.length < MOST_CALLS);
  return times;
}

/** Calls a second, with several in flight. */
export async function rate({ seconds, connections }, send) {
  let calls = 0;
  const end = performance.now() + 1000 * seconds;
  const connection = async () => {
    for (; performance.now() < end && calls < MOST_CALLS; calls++) await send();
  };
  const time = await timed(() => Promise.all(Array.from({ length: connections }, connection)));
  return (1000 * calls) / time;
}

/** A function that gives the items in turn, and starts again after the last. */
export function inTurn(items) {
  let next = 0;
  return () => items[next++ % items.length];
}

/**
 * Measures each contender once a round, in an order that reverses from round to round, and returns their medians.
 * Round 0 is a warm-up, and does not count.
 * @param {Record<string, (round: number) => Promise<number>>} contenders
 */
export async function alternate({ rounds }, contenders, { warmUp = true } = {}) {
  const results = Object.entries(contenders).map(([name, measure]) => ({ name, measure, values: [] }));
  for (let round = warmUp ? 0 : 1; round <= rounds; round++) {
    for (const { measure, values } of round % 2 ? results : results.toReversed()) {
      const value = await measure(round);
      if (round > 0) values.push(value);
    }
  }
  return Object.fromEntries(results.map(({ name, values }) => [name, median(values)]));
}

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));

/** Fails the run unless all the answers, given by who gave them, are equal. */
export function agree(question, answers) {
  const [[first, expected], ...others] = Object.entries(answers);
  const show = (value) => inspect(value, { depth: 4, breakLength: 200 }).slice(0, 3000);
  for (const [name, answer] of others) {
    if (!isDeepStrictEqual(answer, expected))
      throw new Error(`${name} and ${first} disagree on ${question}\n${show(answer)}\n${show(expected)}`);
  }
}
