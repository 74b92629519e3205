/**
 * Lists of rows as people and programs write them: `[[0,1],[1,2]]`, `{{0,1},{1,2}}`, `[0 1; 1 2]`, `(0,1), (1,2)`, or
 * one row a line with an empty line between two tables. A table may have a name in front, as in `P = [[0,1],[1,2]]`.
 */

import { FileError } from "../format.ts";
import { type Lines, MAX_OBJECT_LENGTH } from "./lines.ts";
import { COST, ValueCount } from "./meter.ts";
import { COMMENT, idInComment } from "./title.ts";

export interface Table {
  line: number;
  rows: string[][];
  name?: string;
  /** The numbers in front of the opening bracket, as in `10,1,{{1,2,3},…}`. */
  prefix: string[];
  /** The comment lines since the table before. */
  comments: string[];
  bracketed: boolean;
}

interface Bracket {
  closer: string;
  line: number;
  /** The entries that stand directly in it. */
  entries: string[];
  rows: string[][];
  /** It has had tables in it, and so is a list of objects. */
  holdsTables: boolean;
}

const CLOSERS: Record<string, string> = { "[": "]", "{": "}", "(": ")" };
const MAX_DEPTH = 8;
const TOKEN = /[[\]{}();]|:=|[=:]|[^\s,;[\]{}()=:"'|]+/g;
/** Names that say what a list is, and not which object. */
const KINDS = /^(facets|faces|points|vertices|bases|non_?bases)$/i;

export async function* readTables(lines: Lines, comments: string[] = []): AsyncGenerator<Table> {
  const parser = new TableParser(lines, comments);
  for (let line = await lines.next(); line !== undefined; line = await lines.next())
    for (const table of parser.take(line)) yield table;
  parser.end();
  yield* parser.finished;
}

class TableParser {
  readonly finished: Table[] = [];
  private readonly lines: Lines;
  private readonly open: Bracket[] = [];
  private comments: string[];
  private name: string | undefined;
  /** The entries outside all brackets on the present line. */
  private prefix: string[] = [];
  /** The rows that stand in no outer bracket. */
  private loose: Omit<Table, "name" | "prefix" | "comments"> | undefined;
  private values: ValueCount;
  private length = 0;

  constructor(lines: Lines, comments: string[]) {
    this.lines = lines;
    this.comments = [...comments];
    this.values = new ValueCount(lines.meter);
  }

  /** Gives each table as soon as it ends, since one line can hold any number of them. */
  *take(whole: string): Generator<Table> {
    if (COMMENT.test(whole)) {
      if (this.open.length === 0 && whole.length < 1000) this.comments = [...this.comments.slice(-99), whole];
      return;
    }
    const comment = whole.search(/\s(#|%|\/\/)/);
    const line = comment < 0 ? whole : whole.slice(0, comment);
    this.length += line.length;
    this.lines.meter.take(2 * line.length);
    if (this.open.length > 0 || /[[\]{}()=:]/.test(line)) yield* this.takeTokens(line);
    else if (/^[\s,;]*$/.test(line)) this.finishLoose();
    else for (const row of bareRows(line, this.lines)) this.addLoose(this.counted(row), false);
    yield* this.finished.splice(0);
  }

  end(): void {
    const [outer] = this.open;
    if (outer) throw this.lines.cutShort(`the bracket from line ${outer.line} is closed`);
    this.finishLoose();
    if (this.name !== undefined) throw this.lines.cutShort(`the list of ${this.name}`);
  }

  private *takeTokens(line: string): Generator<Table> {
    let previous: RegExpExecArray | undefined;
    for (const match of line.matchAll(TOKEN)) {
      const [token] = match;
      const inner = this.open.at(-1);
      const entries = inner?.entries ?? this.prefix;
      if (token in CLOSERS && token.length === 1) {
        // A word that touches the bracket is a function, as in Matrix([[0,1],[1,2]]).
        const touches = previous && previous.index + previous[0].length === match.index;
        if (touches && /^\p{L}/u.test(previous?.[0] ?? "")) entries.pop();
        if (this.open.length === MAX_DEPTH)
          throw this.lines.error(`the brackets pass the limit of ${MAX_DEPTH} levels`);
        this.open.push({ closer: CLOSERS[token], line: this.lines.number, entries: [], rows: [], holdsTables: false });
      } else if ("]})".includes(token)) this.close(token);
      else if (/^[:=]/.test(token)) this.takeName(entries);
      else if (token !== ";") entries.push(...this.counted([token]));
      else if (inner?.entries.length) this.addRow(inner.rows, inner.entries.splice(0));
      previous = match;
      if (this.finished.length > 0) yield* this.finished.splice(0);
    }
    const inner = this.open.at(-1);
    if (inner?.rows.length && inner.entries.length) this.addRow(inner.rows, inner.entries.splice(0));
    if (!inner && this.prefix.length > 0) throw this.lines.unexpected("a list in brackets", this.prefix.join(" "));
  }

  private takeName(words: string[]): void {
    if (words.length === 0) throw this.lines.error("a name is missing in front of = or :");
    const name = words.splice(0).join(" ");
    this.finishLoose();
    if (!KINDS.test(name)) this.name = name;
  }

  private close(closer: string): void {
    const bracket = this.open.pop();
    if (bracket?.closer !== closer)
      throw this.lines.unexpected(bracket ? `the bracket ${bracket.closer}` : "no closing bracket", closer);
    const { entries, rows, line, holdsTables } = bracket;
    const outer = this.open.at(-1);
    if (outer?.entries.length || (holdsTables && rows.length + entries.length > 0))
      throw this.lines.error("a list mixes entries and lists, so a bracket is missing or one too many");
    if (holdsTables) {
      if (outer) outer.holdsTables = true;
    } else if (rows.length > 0 || (entries.length === 0 && (!outer || outer.holdsTables))) {
      this.finishLoose();
      this.finish({ line, rows: entries.length > 0 ? [...rows, entries] : rows, bracketed: true });
      if (outer) outer.holdsTables = true;
    } else if (outer) this.addRow(outer.rows, this.counted(entries, 1));
    else this.addLoose(entries, true);
  }

  private counted(entries: string[], count = entries.length): string[] {
    if (this.length > 2 * MAX_OBJECT_LENGTH)
      throw this.lines.error(`the object passes the limit of ${MAX_OBJECT_LENGTH} characters`);
    this.values.add(count, COST.entry * count);
    return entries;
  }

  private addLoose(row: string[], bracketed: boolean): void {
    if (this.prefix.length > 0) throw this.lines.unexpected("a list of rows after it", this.prefix.join(" "));
    this.loose ??= { line: this.lines.number, rows: [], bracketed };
    this.addRow(this.loose.rows, row);
  }

  private addRow(rows: string[][], row: string[]): void {
    this.lines.meter.take(COST.row);
    // A copy has no spare room.
    rows.push(row.slice());
  }

  private finishLoose(): void {
    if (this.loose) this.finish(this.loose, []);
    this.loose = undefined;
  }

  private finish(table: NonNullable<TableParser["loose"]>, prefix = this.prefix.splice(0)): void {
    this.finished.push({ ...table, name: this.name, prefix, comments: this.comments });
    [this.name, this.comments, this.values, this.length] = [undefined, [], new ValueCount(this.lines.meter), 0];
  }
}

/** A line without brackets is one row, unless it has two kinds of separator, as `0 1, 1 2` has. */
function* bareRows(line: string, lines: Lines): Generator<string[]> {
  const entriesOf = (text: string): string[] => text.split(/[\s,;|"']+/).filter((entry) => entry !== "");
  const spaced = /[^\s,;|]\s+[^\s,;|]/.test(line);
  if (/\d,\d/.test(line) && (spaced || /;\s*[^\s;]|"-?\d+,\d+"/.test(line)))
    throw new FileError(
      "a comma between digits may be a decimal comma or a separator here; write decimals with a point, and one row a line",
      lines.number,
    );
  const separator = line.includes(";") && (spaced || line.includes(",")) ? ";" : spaced ? "," : "\n";
  for (const part of line.split(separator)) {
    const row = entriesOf(part);
    if (row.length > 0) yield row;
  }
}

/** Whether a text starts like a table of numbers. */
export function startsLikeTable(start: string): boolean {
  return /^([\w.# -]{1,100}(:=|[=:])\s*|[\w.]{1,30}\((\w{1,30} ?= ?)?)?[\s[{("]*[-+.]?\d[^a-df-z#%\n]*(\n|$|[#%])/i.test(
    start,
  );
}

/** Whether a text starts like a table of whole numbers from 0 up. */
export function startsLikeSets(start: string): boolean {
  return startsLikeTable(start) && !/[\s,[{(]-\d|\d[./]\d/.test(start.slice(0, 2000));
}

/** The name in front of a table, or in a comment above it. */
export function tableName({ name, comments }: Table): string | undefined {
  return comments.map(idInComment).findLast(Boolean) ?? name;
}
