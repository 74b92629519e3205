/** The words and numbers of a Normaliz input file, in which line breaks mean nothing, and its forms of a matrix. */

import type { Lines } from "../input/lines.ts";
import { COST } from "../input/meter.ts";
import { type Numbers, transposed } from "../input/numbers.ts";
import { idInComment } from "../input/title.ts";

export class Tokens {
  /** The id in the latest comment that had one. */
  id: string | undefined;
  readonly lines: Lines;
  /** The rest of the present line, last token first. */
  private waiting: string[] = [];
  private inComment = false;

  constructor(lines: Lines) {
    this.lines = lines;
  }

  /** The next token in lower case, which stays in place. A semicolon is one only where `semicolons` is set. */
  async peek(semicolons = false): Promise<string | undefined> {
    for (;;) {
      while (!semicolons && this.waiting.at(-1) === ";") this.waiting.pop();
      if (this.waiting.length > 0) return this.waiting.at(-1)?.toLowerCase();
      const line = await this.lines.next();
      if (line === undefined && this.inComment) throw this.lines.cutShort("a comment is closed");
      if (line === undefined) return undefined;
      this.lines.willCut(line, /[\s,;[\]*]/g);
      this.id = idInComment(line) ?? this.id;
      this.waiting = (this.withoutComments(line).match(/[[\];]|[^\s,;[\]]+/g) ?? []).reverse();
    }
  }

  /** The next token as it is written, where the file must go on. */
  async take(what: string, semicolons = false): Promise<string> {
    if ((await this.peek(semicolons)) === undefined) throw this.lines.cutShort(what);
    return this.waiting.pop() as string;
  }

  /** Takes the next token only if it is this one. */
  async skip(token: string): Promise<boolean> {
    const found = (await this.peek()) === token;
    if (found) this.waiting.pop();
    return found;
  }

  /** The tokens before the next `end`, which is taken too. */
  async until(end: ";" | "]", numbers: Numbers): Promise<string[]> {
    const tokens: string[] = [];
    for (;;) {
      const token = await this.take(`the closing ${end}`, end === ";");
      if (token === end) return tokens;
      numbers.reserve(0, token.length);
      this.lines.meter.take(COST.entry);
      tokens.push(token);
    }
  }

  private withoutComments(line: string): string {
    let text = "";
    for (const part of line.split(/(\/\*|\*\/)/)) {
      if (part === (this.inComment ? "*/" : "/*")) this.inComment = !this.inComment;
      else if (!this.inComment) text += ` ${part}`;
    }
    return text;
  }
}

/** A vector: its entries, a list in brackets, `unit_vector 2`, or `sparse 1:5 3:-1;`. */
export async function readVector(tokens: Tokens, numbers: Numbers, width: number | undefined): Promise<string[]> {
  numbers.reserveRows(1);
  if (await tokens.skip("[")) return (await tokens.until("]", numbers)).map((entry) => numbers.rational(entry));
  if (width === undefined) throw tokens.lines.error("with amb_space auto, the first matrix must be in brackets");
  if (await tokens.skip("sparse")) return readSparse(tokens, numbers, width);
  if (await tokens.skip("unit_vector"))
    return numbers.unitRow(width, position(await tokens.take("the position of the 1"), width, tokens));
  const row: string[] = [];
  while (row.length < width) row.push(numbers.rational(await tokens.take("the end of a row")));
  return row;
}

function position(text: string, width: number, { lines }: Tokens): number {
  if (!/^[1-9]\d*$/.test(text) || Number(text) > width) throw lines.unexpected(`a position from 1 to ${width}`, text);
  return Number(text) - 1;
}

async function readSparse(tokens: Tokens, numbers: Numbers, width: number): Promise<string[]> {
  const row = numbers.zeros(width);
  for (const entry of await tokens.until(";", numbers)) {
    const [, first, last = first, value] = /^(\d+)(?:\.\.(\d+))?:(.+)$/.exec(entry) ?? [];
    if (!first) throw tokens.lines.unexpected("an entry such as 2:-1", entry);
    const [from, to] = [position(first, width, tokens), position(last, width, tokens)];
    const [number, copies] = [numbers.rational(value), Math.max(0, to - from)];
    numbers.reserve(0, copies * value.length);
    tokens.lines.meter.take(COST.character * copies * number.length);
    row.fill(number, from, to + 1);
  }
  return row;
}

/** A matrix: a number of rows and then the rows, dense or sparse, or a list in brackets. Either may be transposed. */
export async function readMatrix(tokens: Tokens, numbers: Numbers, width: number | undefined): Promise<string[][]> {
  const isTransposed = await tokens.skip("transpose");
  const rows: string[][] = [];
  if (await tokens.skip("[")) {
    while (!(await tokens.skip("]"))) {
      if ((await tokens.peek()) !== "[") throw tokens.lines.unexpected("[ or ]", await tokens.take("the closing ]"));
      numbers.reserve(1);
      rows.push(await readVector(tokens, numbers, undefined));
    }
  } else {
    const count = numbers.count(await tokens.take("the number of rows"), "the number of rows");
    if (width === undefined) throw tokens.lines.error("with amb_space auto, the first matrix must be in brackets");
    const [height, length] = isTransposed ? [width, count] : [count, width];
    const read = (await tokens.skip("sparse")) ? readSparse : readVector;
    numbers.reserve(height);
    while (rows.length < height) rows.push(await read(tokens, numbers, length));
  }
  if (rows.some((row) => row.length !== rows[0].length)) throw tokens.lines.error("the rows differ in length");
  if (isTransposed) numbers.reserveRows(rows[0]?.length ?? 0);
  return isTransposed ? transposed(rows) : rows;
}
