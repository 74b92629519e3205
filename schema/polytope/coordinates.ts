/** Between polymake's rational rows and the integer rows of `math/polytope`. */
import {
  abs,
  clearDenominators,
  commonDenominator,
  type Fraction,
  formatQuotient,
  fraction,
  type IntegerMatrix,
  type IntegerVector,
} from "../../math/arithmetic/index.ts";
import { Box, Interval } from "../../math/interval/index.ts";
import type { Polyhedron, WeightedDigraph } from "../../math/polytope/index.ts";
import { malformed, readArray, readMatrix, readRational, readVector, writeMatrix } from "../forms.ts";
import { parseInterval } from "../interval.ts";
import type { Json, JsonObject } from "../json.ts";
import type { Exact } from "../numbers.ts";

export const POLYTOPE = "polytope::Polytope<Rational>";

export function readFinite(value: Json, at: string): Exact {
  const number = readRational(value, at);
  if (!number.isFinite) throw malformed(at, "a finite number", value);
  return number;
}

/** Undefined for an infinite number. */
export function toFraction(number: Exact): Fraction | undefined {
  return number.isFinite ? fraction(number.numerator, number.denominator) : undefined;
}

/** A rational vector as `numerators / denominator`. */
export function readRow(value: Json, at: string): { numerators: bigint[]; denominator: bigint } {
  const row = readVector(value, at, readFinite);
  return { numerators: clearDenominators(row), denominator: commonDenominator(row) };
}

/** Homogeneous rows, each scaled to integers. */
export function readRows(value: Json, at: string): { rows: bigint[][]; columns: number | undefined } {
  const { rows, columns } = readMatrix(value, at, readFinite);
  return { rows: rows.map(clearDenominators), columns };
}

export function readPoint(value: Json, at: string): bigint[] {
  const { numerators } = readRow(value, at);
  if (!(numerators[0] > 0n))
    throw malformed(at, 'a point with a positive first entry, such as ["1", "0", "1/2"]', value);
  return numerators;
}

export function readWeights(value: Json, at: string): WeightedDigraph {
  const readWeight = (entry: Json, place: string): Fraction | undefined => {
    const weight = readRational(entry, place);
    if (!weight.isFinite && weight.numerator < 0n) throw malformed(place, "a number or inf", entry);
    return toFraction(weight);
  };
  return readMatrix(value, at, readWeight).rows;
}

export function readBox(value: Json, at: string): Box {
  const intervals = readArray(value, at, parseInterval).map(({ low, high, lowOpen, highOpen }) =>
    low.compare(high) === 0 && !low.isFinite
      ? Interval.empty
      : new Interval(toFraction(low), toFraction(high), lowOpen, highOpen),
  );
  return new Box(intervals);
}

export function writeIntegers(vector: IntegerVector): string[] {
  return vector.map(String);
}

/** From the coefficients of a polynomial in one variable, the constant one first. */
export function writePolynomial(coefficients: readonly Fraction[]): Json {
  const terms = coefficients.map((coefficient, degree) => [degree, coefficient.toFraction()]);
  return [Object.fromEntries(terms.filter(([, coefficient]) => coefficient !== "0"))];
}

export function writeRows(rows: IntegerMatrix, width: number): Json {
  return writeMatrix(rows.map(writeIntegers), width);
}

/** As polymake scales a point or a direction: its first nonzero entry is 1 or -1. */
export function writePoint(point: IntegerVector): string[] {
  const scale = abs(point.find(Boolean) ?? 1n);
  return point.map((entry) => formatQuotient(entry, scale));
}

export function writeVertices({ vertices, width }: Polyhedron): Json {
  return writeMatrix(vertices.map(writePoint), width);
}

/** polymake gives the empty polyhedron no equations. */
export function writeAffineHull({ equations, isEmpty, width }: Polyhedron): Json {
  return writeRows(isEmpty ? [] : equations, width);
}

export function writeWeights(weights: WeightedDigraph): Json {
  return weights.map((row) => row.map((weight) => weight?.toFraction() ?? "inf"));
}

/** A document with both irredundant descriptions. */
export function writePolyhedron(polyhedron: Polyhedron): JsonObject {
  return {
    _type: POLYTOPE,
    VERTICES: writeVertices(polyhedron),
    LINEALITY_SPACE: writeRows(polyhedron.lineality, polyhedron.width),
    FACETS: writeRows(polyhedron.facets, polyhedron.width),
    AFFINE_HULL: writeAffineHull(polyhedron),
  };
}
