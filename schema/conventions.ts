/** The conventions of polymake that papers often write in another way. */
import type { Convention } from "./declarations.ts";
import type { Json } from "./json.ts";
import { readExact } from "./numbers.ts";

const isOne = (entry: Json | undefined): boolean => `${entry}` === "1";

export const LEADING_ONE: Convention = {
  help: "has homogeneous coordinates, so the point (x, y) is written [1, x, y]",
  reread(operand) {
    if (!Array.isArray(operand) || operand.length === 0) return [];
    return [operand.every(Array.isArray) ? operand.map((point) => [1, ...point]) : [1, ...operand]];
  },
};

export const NO_EMPTY_FACE: Convention = {
  help: "has no entry for the empty set, nor for a whole polytope",
  reread(operand) {
    if (!Array.isArray(operand) || !isOne(operand[0])) return [];
    return [operand.slice(1), ...(isOne(operand.at(-1)) ? [operand.slice(1, -1)] : [])];
  },
};

const MOST_ZEROS = 12;

export const TRAILING_ZEROS: Convention = {
  help: "keeps the zeros at its end",
  reread: (operand) =>
    Array.isArray(operand)
      ? Array.from({ length: MOST_ZEROS }, (_, i) => [...operand, ...new Array(i + 1).fill(0)])
      : [],
};

export const REDUCED: Convention = {
  help: "is reduced, so it is one less than the usual one",
  reread(operand) {
    const number = readExact(operand);
    return number?.isInteger ? [`${number.numerator - 1n}`] : [];
  },
};
