/** The table of the file formats. */
import { bases, nonBases } from "./bases.ts";
import { cdd } from "./cdd.ts";
import { csv } from "./csv.ts";
import { facets } from "./facets.ts";
import { finschi } from "./finschi.ts";
import type { Format } from "./format.ts";
import { ndjson, oscar, polymake } from "./json/formats.ts";
import { lutz } from "./lutz.ts";
import { normaliz } from "./normaliz/normaliz.ts";
import { off } from "./off.ts";
import { palp } from "./palp.ts";
import { parquet } from "./parquet/format.ts";
import { points } from "./points.ts";
import { porta } from "./porta.ts";
import { revlex } from "./revlex.ts";
import { topcom } from "./topcom.ts";

const table = {
  polymake,
  ndjson,
  oscar,
  csv,
  parquet,
  cdd,
  normaliz,
  palp,
  porta,
  off,
  topcom,
  finschi,
  lutz,
  revlex,
  points,
  facets,
  bases,
  "non-bases": nonBases,
};

export type FormatName = keyof typeof table;
export type WritableFormat = Exclude<FormatName, "porta" | "finschi">;

export const formats: Record<FormatName, Format> = table;
export const formatNames = Object.keys(formats) as [FormatName, ...FormatName[]];
export const writableFormats = formatNames.filter((name) => formats[name].writing) as [
  WritableFormat,
  ...WritableFormat[],
];
