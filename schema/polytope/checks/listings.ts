/** Checks of the lists of vertices and facets that a document supplies, in any order and scale. */
import { dot, type IntegerMatrix, type IntegerVector, negate } from "../../../math/arithmetic/index.ts";
import { InvalidObject } from "../../../math/errors.ts";
import { reduceModulo, subspaceBasis } from "../../../math/polytope/hull/subspace.ts";
import type { Polyhedron } from "../../../math/polytope/index.ts";
import { violatedBy } from "../../../math/polytope/relations.ts";
import { type Json, type JsonObject, quote } from "../../json.ts";
import { readRows, writeIntegers, writePoint } from "../coordinates.ts";

interface Listing {
  property: string;
  noun: string;
  known: IntegerMatrix;
  modulo: IntegerMatrix;
  write(row: IntegerVector): string[];
  /** Why a row is none of the known ones. */
  explain(row: IntegerVector): { reason: string; witness: JsonObject };
}

/** For each supplied row, its position among the known ones. Throws unless the two lists agree. */
function match(rows: IntegerMatrix, { property, noun, known, modulo, write, explain }: Listing): number[] {
  const refusal = (message: string, witness: JsonObject): InvalidObject =>
    new InvalidObject(message, { property, witness });
  const positions = new Map(known.map((row, i) => [row.join(), i]));
  const listedAt = new Map<number, number>();
  for (const [index, row] of rows.entries()) {
    const position = positions.get(reduceModulo(row, modulo).join());
    if (position === undefined) {
      const { reason, witness } = explain(row);
      const message = `${property}[${index}] = ${quote(write(row))} is not a ${noun}: ${reason}`;
      throw refusal(message, { index, row: write(row), ...witness });
    }
    const repeats = listedAt.get(position);
    if (repeats !== undefined) {
      throw refusal(`${property}[${index}] repeats ${property}[${repeats}]`, { index, row: write(row), repeats });
    }
    listedAt.set(position, index);
  }
  const missing = known.find((_, position) => !listedAt.has(position));
  if (missing) throw refusal(`${property} lacks the ${noun} ${quote(write(missing))}`, { missing: write(missing) });
  return [...listedAt.keys()];
}

export function matchVertices(polyhedron: Polyhedron, rows: IntegerMatrix): number[] {
  const { vertices, facets, lineality } = polyhedron;
  const explain: Listing["explain"] = (row) => {
    const violated = violatedBy(polyhedron, row);
    if (violated) {
      const inequality = writeIntegers(violated);
      return { reason: `it violates the inequality ${quote(inequality)}`, witness: { inequality } as JsonObject };
    }
    const tight = facets.filter((facet) => dot(facet, row) === 0n);
    const face = vertices.filter((vertex) => tight.every((facet) => dot(facet, vertex) === 0n)).map(writePoint);
    return { reason: `it lies inside the face with the vertices ${quote(face)}`, witness: { face } };
  };
  const listing = { property: "VERTICES", noun: "vertex", known: vertices, modulo: lineality };
  return match(rows, { ...listing, write: writePoint, explain });
}

export function matchFacets({ vertices, facets, lineality, equations }: Polyhedron, rows: IntegerMatrix): number[] {
  const explain: Listing["explain"] = (row) => {
    const outside = [...vertices, ...lineality, ...lineality.map(negate)].find((vertex) => dot(row, vertex) < 0n);
    if (outside) {
      const point = writePoint(outside);
      return { reason: `${quote(point)} violates it`, witness: { point } as JsonObject };
    }
    const face = vertices.filter((vertex) => dot(row, vertex) === 0n).map(writePoint);
    const tight = face.length === vertices.length ? "every vertex" : `the vertices ${quote(face)} only`;
    return { reason: `it is tight at ${tight}`, witness: { face } };
  };
  const listing = { property: "FACETS", noun: "facet", known: facets, modulo: equations };
  return match(rows, { ...listing, write: writeIntegers, explain });
}

/** Whether the supplied rows are a basis of the space with this `subspaceBasis`. */
export function isBasisOf(value: Json, at: string, basis: IntegerMatrix): boolean {
  const { rows } = readRows(value, at);
  return rows.length === basis.length && subspaceBasis(rows).join(";") === basis.join(";");
}
