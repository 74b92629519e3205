/** Results go to standard output, and everything else to standard error. */
import { once } from "node:events";
import { SingleBar } from "cli-progress";
import type { ProgressListener } from "../client/resume.ts";
import { invalidParameter } from "../collections/common/problem.ts";
import type { WritableFormat } from "../formats/index.ts";
import { writingOf } from "../formats/write.ts";
import { stringifyJson } from "../schema/json.ts";

/** Stored text must not steer the terminal. */
function printable(text: string): string {
  return text.replace(
    /(?![\n\t])\p{Cc}/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function say(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}

export function note(line: string): void {
  process.stderr.write(`${process.stderr.isTTY ? "\r\u001b[K" : ""}${printable(line)}\n`);
}

/** Returns a `note` that says each line once, since every page of a long answer may repeat a notice. */
export function notingOnce(): (line: string) => void {
  const noted = new Set<string>();
  return (line) => {
    if (!noted.has(line)) note(line);
    noted.add(line);
  };
}

export async function write(part: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(part)) await once(process.stdout, "drain");
}

export async function writeAll(parts: AsyncIterable<string | Uint8Array>): Promise<void> {
  for await (const part of parts) await write(part);
}

/** For a command that is about to print a file in this format. */
export function requirePrintable(format: WritableFormat): void {
  if (process.stdout.isTTY && writingOf(format).pack)
    throw invalidParameter(`The format ${format} is not text. Send the output to a file, as in > objects.${format}`);
}

export function sayJson(value: unknown): Promise<void> {
  return write(`${stringifyJson(value)}\n`);
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export type Progress = (done: number, total: number, status: string) => void;

/** The bar appears when it is first shown. */
function progressBar(label: string, noTTYOutput: boolean): { show: Progress; stop(): void } {
  const bar = new SingleBar({
    format: `${label} [{bar}] {percentage}% {status}`,
    stream: process.stderr,
    noTTYOutput,
    notTTYSchedule: 5000,
    clearOnComplete: true,
    barsize: 30,
    emptyOnZero: true,
    gracefulExit: false,
  });
  return {
    show(done, total, status) {
      if (!bar.isActive) return bar.start(total, Math.min(done, total), { status });
      bar.setTotal(total);
      bar.update(Math.min(done, total), { status });
    },
    stop: () => bar.stop(),
  };
}

/** Runs work with a progress bar. Where there is no terminal, a line is printed every few seconds. */
export async function withProgress<T>(label: string, work: (progress: Progress) => Promise<T>): Promise<T> {
  const bar = progressBar(label, true);
  bar.show(0, 1, "");
  try {
    return await work(bar.show);
  } finally {
    bar.stop();
  }
}

/** Returns a listener that shows a bar while a long read goes on, on a terminal only. */
export function showingReadProgress(): ProgressListener {
  const bar = progressBar("Working", false);
  return (progress) =>
    progress ? bar.show(progress.done, progress.total, `${progress.done} of ${progress.total} objects`) : bar.stop();
}
