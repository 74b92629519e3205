/** What the input forms of several types make of typed rows. */
import type { InputForm } from "./declarations.ts";
import { InvalidObject } from "./errors.ts";
import { quote } from "./json.ts";

function wholeNumber(word: string): number {
  if (/^(0|[1-9]\d{0,8})$/.test(word)) return Number(word);
  throw new InvalidObject(
    `${quote(word)} is not a whole number; put spaces or commas between the elements, as in 0 1 2`,
  );
}

export const wholeNumbers = (rows: string[][]): number[][] => rows.map((row) => row.map(wholeNumber));

export function asMatrix(property: string): InputForm["read"] {
  return (rows) => ({ [property]: rows });
}

export function asSets(property: string): InputForm["read"] {
  return (rows) => ({ [property]: wholeNumbers(rows) });
}
