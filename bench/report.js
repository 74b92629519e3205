/** Collects figures, and writes them as Markdown. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { arch, availableParallelism, cpus, loadavg, release, totalmem, type } from "node:os";
import { join } from "node:path";
import { ROOT } from "./support/cache.js";
import { geometricMean } from "./support/measure.js";
import { note } from "./support/processes.js";

export const STORE_NAMES = { mongodb: "MongoDB", sqlite: "SQLite" };

export const figure = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
export const whole = (value) => Math.round(value).toLocaleString("en-US");
export const megabytes = (bytes) => `${whole(bytes / 2 ** 20)} MB`;
export const perSecond = (value) => `${figure(value)}/s`;

export function duration(ms) {
  if (ms < 1) return `${figure(ms * 1000)} µs`;
  return ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`;
}

/** A measurement's time on the clock, and its processor time where the system tells. */
export const durations = ({ time, cpu }) =>
  `${duration(time)}${Number.isNaN(cpu) ? "" : ` (${cpu > 0 ? duration(cpu) : "< 10 ms"})`}`;

/** The last cells of a row: the ratio, its target, and whether that is met. */
export function verdict(ratio, { least, most }) {
  const met = least === undefined ? ratio <= most : ratio >= least;
  return [figure(ratio), least === undefined ? `≤ ${figure(most)}` : `≥ ${figure(least)}`, met ? "yes" : "**no**"];
}

const line = (cells) => `| ${cells.join(" | ")} |`;
const versionOf = (folder) => JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8")).version;

export class Report {
  /** The ratios of the computations on one large object that have a target. Their mean has one too. */
  ratios = [];
  #tables = new Map();
  #notes = [];
  #load = loadavg()[0];
  #started = performance.now();

  constructor(options) {
    this.options = options;
    const commit = spawnSync("git", ["describe", "--always", "--dirty"], {
      cwd: ROOT,
      encoding: "utf8",
    }).stdout?.trim();
    this.versions = new Map([
      ["polyvault", `${versionOf(".")}${commit ? ` (${commit})` : ""}`],
      ["Node", process.versions.node],
      ...["mongodb", "better-sqlite3"].map((name) => [name, versionOf(`node_modules/${name}`)]),
    ]);
  }

  row(title, head, cells) {
    if (!this.#tables.has(title)) this.#tables.set(title, [line(head), line(head.map(() => "---"))]);
    this.#tables.get(title).push(line(cells));
    note(line(cells));
  }

  /** A row of the main table. `target` is `{least}` or `{most}`. */
  compare({ work, ours, peer, theirs, ratio, target }) {
    const head = ["work", "polyvault", "beside", "its figure", "ratio", "target", "met"];
    this.row("Beside the peers", head, [work, ours, peer, theirs, ...verdict(ratio, target)]);
  }

  /** How many times as long the peer takes, by the clock that `--cpu` picks. */
  speedUp(ours, theirs) {
    const clock = this.options.cpu ? "cpu" : "time";
    this.remark(
      "Times in brackets are processor time over all threads, in steps of 10 ms. The ratios of such rows compare " +
        `${this.options.cpu ? "these" : "the times on the clock"}.`,
    );
    return theirs[clock] / ours[clock];
  }

  remark(text) {
    if (!this.#notes.includes(text)) this.#notes.push(text);
  }

  missing(text) {
    note(text);
    this.remark(`**${text}**`);
  }

  markdown() {
    const { size, rounds, seconds, connections, profile } = this.options;
    const [shown, target, met] = verdict(geometricMean(this.ratios), { least: 1 });
    const summary = `The geometric mean of the ${this.ratios.length} ratios with the target ≥ 0.5 is ${shown}; target ${target}; met: ${met}.`;
    const facts = [
      ...(this.ratios.length > 0 ? [summary] : []),
      ...this.#notes,
      `Method: ${whole(size)} matroids; medians of ${rounds} alternating rounds; loads of ${seconds} s; rates with ` +
        `${connections} requests in flight and times with one; all on loopback${profile ? "; under the profiler" : ""}. ` +
        `The run took ${duration(performance.now() - this.#started)}.`,
      `Hardware: ${cpus()[0]?.model}, ${availableParallelism()} cores, ${figure(totalmem() / 2 ** 30)} GiB, ` +
        `${type()} ${release()} ${arch()}; load average ${figure(this.#load)} at the start.`,
      `Versions: ${[...this.versions].map((entry) => entry.join(" ")).join(", ")}.`,
    ];
    const tables = [...this.#tables].map(([title, lines]) => `## ${title}\n\n${lines.join("\n")}\n`);
    return [...tables, ...facts.map((fact) => `- ${fact}`)].join("\n");
  }
}
