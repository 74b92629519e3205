/** The results of reading, summarising and writing objects. */
import { z } from "zod";
import { boolean, count, json, named, objectId, string, strings } from "./values.ts";

export const HistoryEntry = named("HistoryEntry", "Who made a revision, when and why.", {
  revision: z.int(),
  action: z.enum(["insert", "import", "replace", "patch", "remove", "restore", "upgrade", "edit", "compute"]),
  by: string,
  at: string,
  reason: string.optional(),
});
export type HistoryEntry = z.infer<typeof HistoryEntry>;

export const Export = named("Export", "Objects as one file. Read either its text or its bytes.", {
  contentType: string,
  fileName: string,
  /** The stream throws if it cannot be finished, so that a part is never taken for the whole. */
  text: z.custom<AsyncIterable<string>>(Boolean).meta({ graphql: "String", description: "Parquet has no text." }),
  bytes: z
    .custom<AsyncIterable<Uint8Array>>(Boolean)
    .meta({ graphql: "String", description: "In GraphQL, as Base64." }),
});
export type Export = z.infer<typeof Export>;

const Bar = named("Bar", "Counts one `value`, or with `to` all values from `value` to `to`.", {
  value: json,
  to: json.optional(),
  count,
});

export const Statistics = named("Statistics", "The values of a property among the matches.", {
  property: string,
  type: string.nullable(),
  count: count.describe("How many objects match."),
  missing: count.describe("How many of them have no value."),
  distinct: count,
  min: json,
  max: json,
  mean: string.meta({ graphql: "Rational" }).nullable().describe("Exact. Null unless all values are finite numbers."),
  histogram: Bar.array().describe("In ascending order."),
});
export type Statistics = z.infer<typeof Statistics>;

const PlotAxis = named("PlotAxis", "The bins of one property.", {
  property: string,
  integers: boolean.describe("Whether all its values are integers. The edges then are too."),
  edges: strings.describe("Exact and ascending. Bin i holds the values from edge i up to, but without, edge i + 1."),
});

export const Plot = named("Plot", "The matches, counted in the cells of a grid over two properties.", {
  x: PlotAxis,
  y: PlotAxis,
  count: count.describe("How many objects match."),
  missing: count.describe("How many of them are in no cell, because a value is absent or infinite."),
  cells: named("PlotCell", "A cell that is not empty, by the numbers of its two bins.", {
    x: z.int(),
    y: z.int(),
    count,
  }).array(),
});
export type Plot = z.infer<typeof Plot>;

export const ObjectReport = named("ObjectReport", "What a write did to one object.", {
  id: objectId,
  computed: strings,
  dropped: strings,
  normalised: strings.optional().describe("The properties that were stored in another spelling, which polymake needs."),
  not_computed: z.record(string, string).optional().describe("The properties left absent, each with the cause."),
  unverified: z.record(string, string).optional().describe("The properties stored unchecked, each with the cause."),
  not_upgraded: string.optional().describe("Why the object keeps its old version."),
});
export type ObjectReport = z.infer<typeof ObjectReport>;

export const Revised = ObjectReport.partial()
  .extend({ id: objectId, revision: z.int().describe("The revision that replace, patch, remove or restore made.") })
  .meta({ id: "Revised", graphql: "ObjectReport", description: "What a change to one object did." });
export type Revised = z.infer<typeof Revised>;

export const InsertResult = named("InsertResult", "What an insert did.", {
  inserted: z.int().describe("How many objects are new. Zero in a dry run."),
  ids: objectId.array().describe("The ids of the new objects."),
  replaced: objectId.array(),
  skipped: objectId.array().describe("Duplicates that were passed over, or that a replacement would not change."),
  dry_run: boolean,
  objects: ObjectReport.array(),
});
export type InsertResult = z.infer<typeof InsertResult>;
