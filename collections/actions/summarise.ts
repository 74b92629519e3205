/** The actions that summarise objects. */

import { Plot, Statistics } from "../../contract/objects.ts";
import { count, json, jsonObject } from "../../contract/values.ts";
import { toExact } from "../../schema/numbers.ts";
import { Problem } from "../common/problem.ts";
import { add, divide, multiply } from "../language/arithmetic.ts";
import type { Path } from "../language/paths.ts";
import { isNumeric, type Numeric, toJson, type Value } from "../language/values.ts";
import { aggregate } from "../read/aggregate.ts";
import { read } from "../read/pipeline.ts";
import { plot } from "../read/plot.ts";
import type { ReadArguments, Request } from "../read/request.ts";
import { countMatches, type Tally, tallyValues } from "../read/summaries.ts";
import { action, common } from "./action.ts";
import type { Context } from "./context.ts";
import { integer, list, required, text } from "./parameters.ts";

const { collection, query, projection, sort_by, skip } = common;
const property = required(text("A property, or a path such as F_VECTOR.1.", 500));
const [DEFAULT_BINS, MAX_BINS] = [30, 200];

function tally(context: Context, args: ReadArguments & { property: string }): Promise<Tally & { type?: string }> {
  const respond = async (request: Request) => ({
    ...(await tallyValues(context, request)),
    type: request.collection.fieldAt(request.property as Path)?.type,
  });
  return read(context, args, respond, { summarises: true });
}

/** The exact mean. It is null if the denominator passes 200 digits, as it can when the values have many different ones. */
async function meanOf({ deadline }: Context, values: [Value, number][]): Promise<string | null> {
  if (values.length === 0 || !values.every(([value]) => isNumeric(value) && toExact(value).isFinite)) return null;
  let [sum, count]: [Numeric, number] = [0, 0];
  for (const [value, times] of values) {
    [sum, count] = [add(sum, multiply(value as Numeric, times)), count + times];
    if (typeof sum === "object" && sum.denominator > 10n ** 200n) return null;
    if (deadline.due) await deadline.pause();
  }
  return toExact(divide(sum, count)).toString();
}

export const summaryActions = {
  count: action({
    help: "The number of objects that match a query.",
    parameters: {
      collection,
      query,
      skip,
      limit: integer("The most to count: all unless given."),
      sort_by,
      projection,
    },
    result: count,
    run(context, { skip = 0, limit, ...args }) {
      const respond = async (request: Request): Promise<number> => {
        const matches = await countMatches(context, request);
        const count = Math.min(Math.max(0, matches - skip), limit || matches);
        if (count < matches) context.remarks.weaken();
        return count;
      };
      return read(context, args, respond, { summarises: true });
    },
  }),

  distinct: action({
    help: "The values that a property takes among the matches, ascending. A list counts as its entries.",
    parameters: { collection, property, query },
    result: json.array(),
    run: async (context, args) => (await tally(context, args)).values.map(([value]) => toJson(value)),
  }),

  stats: action({
    help: "The range, mean and histogram of a property among the matches.",
    parameters: {
      collection,
      property,
      query,
      bins: integer("The most bars, 1000 unless given. Neighbouring values then share one.", 1),
    },
    result: Statistics,
    async run(context, { bins = 1000, ...args }) {
      const { values, matches, missing, type } = await tally(context, args);
      const width = Math.ceil(values.length / bins);
      const histogram: Statistics["histogram"] = [];
      for (let from = 0; from < values.length; from += width) {
        const bar = values.slice(from, from + width);
        const to = bar.length > 1 ? { to: toJson(bar[bar.length - 1][0]) } : undefined;
        histogram.push({ value: toJson(bar[0][0]), ...to, count: bar.reduce((sum, [, count]) => sum + count, 0) });
      }
      const present = values.filter(([value]) => value !== null);
      const [min, max] = [present.at(0), present.at(-1)].map((entry) => toJson(entry?.[0] ?? null));
      const mean = await meanOf(context, present);
      return {
        property: args.property,
        type: type ?? null,
        count: matches,
        missing,
        distinct: values.length,
        min,
        max,
        mean,
        histogram,
      };
    },
  }),

  plot: action({
    help: "How many of the matches lie in each cell of a grid over two numerical properties.",
    parameters: {
      collection,
      x: property,
      y: property,
      query,
      bins: integer(`The most bins on each axis: ${DEFAULT_BINS} unless given, and at most ${MAX_BINS}.`, 2),
    },
    result: Plot,
    async run(context, { x, y, bins = DEFAULT_BINS, ...args }) {
      if (bins > MAX_BINS) throw new Problem("invalid_parameter", `bins must be at most ${MAX_BINS}, but is ${bins}.`);
      return read(context, { ...args, axes: [x, y] }, (request) => plot(context, request, bins), {
        cacheable: false,
        summarises: true,
      });
    },
  }),

  aggregate: action({
    help: "The result of a MongoDB aggregation pipeline.",
    parameters: { collection, pipeline: required(list('The stages, such as [{"$sortByCount": "$N_VERTICES"}].')) },
    result: jsonObject.array(),
    run: (context, args) => read(context, args, (request) => aggregate(context, request), { cacheable: false }),
  }),
};
