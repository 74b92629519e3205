/** Counts the matches in the cells of a grid over two numerical properties. No rounding decides an object's cell. */

import type { Plot } from "../../contract/objects.ts";
import { Exact, toExact } from "../../schema/numbers.ts";
import { Problem } from "../common/problem.ts";
import { divide, floor, multiply, subtract } from "../language/arithmetic.ts";
import { distinctValues, type Path } from "../language/paths.ts";
import { timesOf } from "../language/repeats.ts";
import { isNumeric, type ValueObject } from "../language/values.ts";
import { Task } from "../pool/task.ts";
import { planColumns } from "./column-plan.ts";
import type { ReadContext } from "./context.ts";
import { batchesOf, openBatch, type Pass, runPass } from "./passes.ts";
import type { Request } from "./request.ts";
import { allMatches } from "./scan.ts";
import { weakenIfPartial } from "./summaries.ts";
import { unpackCollection } from "./tasks.ts";

interface Axis {
  shown: Plot["x"];
  binOf(value: Exact): number;
}

/** The least of 1, 2 or 5 times a power of ten for which `fits` holds, starting from about `size`. */
function roundStep(size: Exact, integers: boolean, fits: (step: Exact) => boolean): Exact {
  const magnitude = `${size.numerator}`.length - `${size.denominator}`.length - 2;
  for (let exponent = integers ? Math.max(0, magnitude) : magnitude; ; exponent++) {
    const power = 10n ** BigInt(Math.abs(exponent));
    const steps = [1n, 2n, 5n].map((digit) => (exponent < 0 ? new Exact(digit, power) : new Exact(digit * power)));
    const step = steps.find(fits);
    if (step) return step;
  }
}

/** At most `most` bins of one width, whose edges are multiples of that width. */
function axisOf(path: Path, values: Exact[], most: number): Axis {
  const property = path.join(".");
  const integers = values.every((value) => value.isInteger);
  if (values.length === 0) return { shown: { property, integers, edges: [] }, binOf: () => 0 };
  const least = values.reduce((a, b) => (b.compare(a) < 0 ? b : a));
  const greatest = values.reduce((a, b) => (b.compare(a) > 0 ? b : a));
  const multiple = (value: Exact, step: Exact): bigint => toExact(floor(divide(value, step))).numerator;
  const binCount = (step: Exact): bigint => multiple(greatest, step) - multiple(least, step) + 1n;
  const range = toExact(subtract(greatest, least));
  const size = range.numerator === 0n ? new Exact(1n) : toExact(divide(range, most));
  const step = roundStep(size, integers, (candidate) => binCount(candidate) <= most);
  const first = multiple(least, step);
  const edges = Array.from({ length: Number(binCount(step)) + 1 }, (_, i) =>
    toExact(multiply(step, first + BigInt(i))).toString(),
  );
  return { shown: { property, integers, edges }, binOf: (value) => Number(multiple(value, step) - first) };
}

/** The finite number at the path, if the object has one there. */
function coordinate(document: ValueObject, path: Path): Exact | undefined {
  const [value = null, ...more] = distinctValues(document, path);
  if (value === null) return undefined;
  const name = path.join(".");
  if (more.length > 0)
    throw new Problem("wrong_value_kind", `${name} is a list. Plot one of its entries, such as ${name}.0.`);
  if (!isNumeric(value)) throw new Problem("wrong_value_kind", `${name} is not a number, so it cannot be plotted.`);
  const exact = toExact(value);
  return exact.isFinite ? exact : undefined;
}

const plotting: Pass<[paths: Path[], bins: number], Plot> = new Task(
  import.meta.url,
  async function countCells([state, [paths, bins]], { batches }) {
    const pairs = new Map<string, { at: Exact[]; count: number }>();
    let [count, missing] = [0, 0];
    for await (const batch of batches) {
      for (const document of openBatch(unpackCollection(state), batch, paths).documents) {
        const [x, y] = paths.map((path) => coordinate(document, path));
        const times = timesOf(document);
        count += times;
        if (x && y) pairs.set(`${x} ${y}`, { at: [x, y], count: times + (pairs.get(`${x} ${y}`)?.count ?? 0) });
        else missing += times;
      }
    }
    const [across, up] = paths.map((path, i) =>
      axisOf(
        path,
        Array.from(pairs.values(), ({ at }) => at[i]),
        bins,
      ),
    );
    const cells = new Map<number, Plot["cells"][number]>();
    for (const pair of pairs.values()) {
      const [x, y] = [across.binOf(pair.at[0]), up.binOf(pair.at[1])];
      cells.set(x * bins + y, { x, y, count: pair.count + (cells.get(x * bins + y)?.count ?? 0) });
    }
    return {
      x: across.shown,
      y: up.shown,
      count,
      missing,
      cells: [...cells.values()].sort((a, b) => a.x - b.x || a.y - b.y),
    };
  },
);

export async function plot(context: ReadContext, request: Request, bins: number): Promise<Plot> {
  const { collection, plan, axes: paths = [] } = request;
  const matches = allMatches(context, collection, plan, paths, await planColumns(context, collection, plan, { paths }));
  const result = await runPass(context, plotting, collection, [paths, bins], batchesOf(context, collection, matches));
  request.isEmpty = result.count === 0;
  if (result.missing > 0) weakenIfPartial(context, collection, paths);
  return result;
}
