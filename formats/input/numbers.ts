/** Reads the numbers of one object exactly, and within the limits on its size. */

import { MAX_VALUES } from "../../schema/json-text.ts";
import { type Exact, MAX_DIGITS } from "../../schema/numbers.ts";
import { isNumeral, parseNumeral } from "../../schema/numerals.ts";
import type { Notify } from "../format.ts";
import { fieldsOf, type Lines, MAX_OBJECT_LENGTH } from "./lines.ts";
import { COST, ValueCount } from "./meter.ts";

const PLAIN_INTEGER = /^(0|-?[1-9]\d{0,17})$/;

export class Numbers {
  private readonly lines: Lines;
  private readonly notify: Notify;
  private readonly values: ValueCount;
  private length = 0;
  private rounded = false;

  constructor(lines: Lines, notify: Notify) {
    this.lines = lines;
    this.notify = notify;
    this.values = new ValueCount(lines.meter);
  }

  /** Makes room for entries that the file does not spell out, such as the zeros of a sparse row. */
  reserve(entries: number, length = 2 * entries): void {
    this.length += length;
    if (this.length > MAX_OBJECT_LENGTH)
      throw this.lines.error(`the object passes the limit of ${MAX_OBJECT_LENGTH} characters`);
    this.values.add(entries, COST.entry * entries + COST.character * length);
  }

  reserveRows(rows: number): void {
    this.lines.meter.take(COST.row * rows);
  }

  /** The text of a number that was worked out, which can be much longer than what the file spells. */
  written(number: Exact): string {
    const text = `${number}`;
    // A fraction's text is joined from its parts.
    this.lines.meter.take(COST.character * text.length + (number.isInteger ? 0 : COST.piece));
    return text;
  }

  /** A number as polymake writes it. A long one keeps its spelling, since cancelling it takes a while. */
  rational(text: string): string {
    this.reserve(1, text.length);
    if (PLAIN_INTEGER.test(text)) return text;
    if (!isNumeral(text))
      throw this.lines.unexpected(text.length > MAX_DIGITS ? `at most ${MAX_DIGITS} digits` : "a number", text);
    if (!this.rounded && /\.0*[1-9]|e-/i.test(text)) {
      this.rounded = true;
      this.notify(
        "rounded_numbers",
        "Decimals were read as the exact fractions that they spell. If they are rounded, the combinatorics can differ from those of the object that was meant.",
      );
    }
    return text.length > 60 || /e[+-]?\d{3}/i.test(text) ? text : this.written(parseNumeral(text) as Exact);
  }

  /** A number to do arithmetic with. */
  exact(text: string): Exact {
    if (text.length > 200 || /e[+-]?\d{3}/i.test(text)) throw this.lines.unexpected("at most 200 digits here", text);
    return parseNumeral(this.rational(text)) as Exact;
  }

  /** A line of exactly `width` numbers. */
  row(line: string, width: number): string[] {
    this.reserveRows(1);
    const fields = fieldsOf(line);
    const row = fields.map((field) => this.rational(field));
    if (row.length !== width) throw this.lines.error(`the row has ${row.length} numbers, but must have ${width}`);
    return row;
  }

  /** A number of rows, columns or elements. */
  count(text: string | undefined, what: string): number {
    if (!/^\d{1,9}$/.test(text ?? "")) throw this.lines.unexpected(what, text ?? "");
    if (Number(text) > MAX_VALUES) throw this.lines.error(`${what} is ${text}, and passes the limit of ${MAX_VALUES}`);
    return Number(text);
  }

  zeros(width: number): string[] {
    this.reserve(width);
    this.reserveRows(1);
    return new Array(width).fill("0");
  }

  unitRow(width: number, position: number): string[] {
    return this.zeros(width).with(position, "1");
  }
}

export function negated(number: string): string {
  if (number === "0") return number;
  return number[0] === "-" ? number.slice(1) : `-${number.replace(/^\+/, "")}`;
}

export function transposed<T>(rows: T[][]): T[][] {
  return (rows[0] ?? []).map((_, column) => rows.map((row) => row[column]));
}
