/** The lines of a text, for the readers that take a file line by line. */

import { quote } from "../../schema/json.ts";
import { FileError } from "../format.ts";
import { COST, countMatches, type Meter } from "./meter.ts";

/** The most characters in the text of one object, and so in one line. MongoDB stores no larger object. */
export const MAX_OBJECT_LENGTH = 16 * 1024 * 1024;

/** Word processors and web pages have their own minus sign and spaces. */
export function plainCharacters(text: string): string {
  return text.replace(/[\u2212\u2013]/g, "-").replace(/[\u00a0\u2009\u202f\ufeff]/g, " ");
}

/** What stands between the spaces, tabs, commas or semicolons of a line. */
export function fieldsOf(line: string): string[] {
  return line.split(/[\s,;]+/).filter((field) => field !== "");
}

/** Where the readers cut a line, or take something out of it. */
const SEPARATORS = /[\s,;|"']/g;
/** The pieces of a shorter line are too few to be worth counting. */
const LONG_LINE = 2000;

export class Lines {
  /** The number of the line that was read last, from 1. */
  number = 0;
  readonly meter: Meter;
  private readonly chunks: AsyncIterator<string>;
  private waiting: string[] = [];
  private position = 0;
  private unfinished: string | undefined = "";

  constructor(text: AsyncIterable<string>, meter: Meter) {
    this.meter = meter;
    meter.line = () => this.number;
    this.chunks = text[Symbol.asyncIterator]();
  }

  /** The next line without the spaces around it, or undefined at the end. */
  async next(): Promise<string | undefined> {
    while (this.position === this.waiting.length) {
      if (this.unfinished === undefined) return undefined;
      if (this.unfinished.length > MAX_OBJECT_LENGTH)
        throw new FileError(`a line passes the limit of ${MAX_OBJECT_LENGTH} characters`, this.number + 1);
      const chunk = await this.chunks.next();
      const lines: string[] = chunk.done ? [""] : plainCharacters(chunk.value).split("\n");
      lines[0] = this.unfinished + lines[0];
      this.unfinished = chunk.done ? undefined : lines.pop();
      [this.waiting, this.position] = [chunk.done && lines[0] === "" ? [] : lines, 0];
    }
    this.number++;
    const line = this.waiting[this.position++].trim();
    this.willCut(line, SEPARATORS);
    return line;
  }

  /** Counts the memory for cutting a text at each match of a global pattern. `next` does so for the usual separators. */
  willCut(text: string, cuts: RegExp): void {
    const pieces = text.length < LONG_LINE ? 0 : countMatches(text, cuts);
    this.meter.setScratch(COST.character * text.length + COST.piece * pieces);
  }

  /** Puts back the line that was read last. */
  unread(): void {
    this.position--;
    this.number--;
  }

  /** The next line that is neither empty nor a comment. */
  async nextFilled(comment?: RegExp): Promise<string | undefined> {
    let line = await this.next();
    while (line !== undefined && (/^[\s,;]*$/.test(line) || comment?.test(line))) line = await this.next();
    return line;
  }

  /** Like `nextFilled`, where the file must go on. */
  async expect(what: string, comment?: RegExp): Promise<string> {
    const line = await this.nextFilled(comment);
    if (line === undefined) throw this.cutShort(what);
    return line;
  }

  error(cause: string): FileError {
    return new FileError(cause, this.number);
  }

  unexpected(expected: string, found: string): FileError {
    return this.error(`expected ${expected}, but found ${quote(found, 60)}`);
  }

  cutShort(missing: string): FileError {
    return this.error(`the file ends before ${missing}, so it was cut short`);
  }
}
