/** The command line of the benchmark. */
import { Command, InvalidArgumentError, Option } from "commander";
import { CENSUS_SIZE } from "./documents.js";

const number = (least, most, whole) => (text) => {
  const value = Number(text);
  if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
  throw new InvalidArgumentError(`It must be a ${whole ? "whole " : ""}number from ${least} to ${most}.`);
};

/** @param {{comparison: string[], growth: string[]}} names the rows of each kind of run */
export function readOptions(names) {
  const command = new Command("npm run bench --")
    .description("Runs polyvault beside its peers, checks that the answers agree, and prints a Markdown table.")
    .option("--only <names>", "the rows to run, with commas between them")
    .addOption(new Option("--store <store>", "one store, if not both").choices(["sqlite", "mongodb"]))
    .option(
      "--size <n>",
      "how many matroids, spread evenly over the census, or for questions over those of rank 4 on 9 elements",
      number(5000, CENSUS_SIZE, true),
      CENSUS_SIZE,
    )
    .option("--import-size <n>", "how many of them the import row loads", number(1000, CENSUS_SIZE, true), 50_000)
    .option("--seconds <s>", "the length of one load, and of a warm-up", number(0.1, 120), 2)
    .option("--rounds <n>", "how often each contender is measured", number(1, 99, true), 3)
    .option("--connections <n>", "the requests in flight while a rate is measured", number(1, 256, true), 8)
    .option("--time-out <s>", "when one computation is given up", number(0.1, 3600), 10)
    .option(
      "--match <text>",
      "of the rows research, hulls and hilbert, only the inputs whose names match",
      (text) => new RegExp(text),
    )
    .option("--frontier", "go on to larger hulls and Hilbert bases, until polyvault gives up")
    .option("--cpu", "judge computations and imports by processor time, which other load disturbs less")
    .option("--growth", "compare polyvault with itself at two sizes")
    .option("--factor <n>", "how many times larger the second size is", number(2, 100, true), 10)
    .option("--fresh", "load the cached stores again")
    .option("--profile", "write CPU profiles of polyvault's processes to .cache/bench/profiles")
    .addHelpText("after", `\nRows: ${names.comparison.join(", ")}\nRows of --growth: ${names.growth.join(", ")}`)
    .parse();
  const options = command.opts();
  const known = options.growth ? names.growth : names.comparison;
  const only = options.only?.split(",") ?? known;
  const stray = only.find((name) => !known.includes(name));
  if (stray !== undefined) command.error(`There is no row "${stray}". The rows are ${known.join(", ")}.`);
  return { ...options, only, stores: options.store ? [options.store] : ["mongodb", "sqlite"] };
}
