import { expect } from "vitest";
import { projectPath, start } from "../support/cli.ts";
import { worstCases } from "./worst-cases.js";

export interface Reading {
  name: string;
  /** The bytes of the file. */
  length: number;
  /** The most bytes that the meter counted, and the most that were in use on the heap. */
  counted: number;
  held: number;
  refusal?: string;
}

/** Reads all worst cases, made to `size` bytes, in a process with these options of Node. It must survive them. */
export async function readWorstCases(size: number, options: string[]): Promise<Reading[]> {
  const script = projectPath("test/formats/read-worst-cases.js");
  const { code, stdout, stderr } = await start(process.execPath, [...options, script, `${size}`]).done;
  const lines = stdout.trim().split("\n");
  expect(code, `After ${lines.at(-1)}: ${stderr.slice(0, 1500)}`).toBe(0);
  expect(lines).toHaveLength(Object.values(worstCases).flatMap(Object.keys).length);
  return lines.map((line) => JSON.parse(line));
}
