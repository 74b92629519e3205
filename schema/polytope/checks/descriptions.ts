/** The polyhedron that a document's coordinates describe. Where it has several descriptions, they must agree. */
import { dot, type IntegerMatrix, negate } from "../../../math/arithmetic/index.ts";
import { InvalidObject } from "../../../math/errors.ts";
import { findOutside, Polyhedron, polytrope, type WeightedDigraph } from "../../../math/polytope/index.ts";
import { violatedBy } from "../../../math/polytope/relations.ts";
import { readInt } from "../../forms.ts";
import { type JsonObject, quote } from "../../json.ts";
import { readRows, writeIntegers, writePoint } from "../coordinates.ts";
import { supplied } from "../subject.ts";

const MATRICES = [
  "POINTS",
  "INEQUALITIES",
  "VERTICES",
  "FACETS",
  "EQUATIONS",
  "AFFINE_HULL",
  "INPUT_LINEALITY",
  "LINEALITY_SPACE",
] as const;

export type Matrices = Partial<Record<(typeof MATRICES)[number], IntegerMatrix>>;

interface Description {
  property: string;
  polyhedron: Polyhedron;
}

/** The homogeneous matrices and their common width. polymake often gives a matrix without rows the width 0. */
export function readMatrices(document: JsonObject, nodes?: number): { matrices: Matrices; width?: number } {
  const matrices: Matrices = {};
  let first = nodes === undefined ? undefined : { name: "WEIGHTED_DIGRAPH", width: nodes };
  for (const name of MATRICES) {
    const value = supplied(document, name);
    if (value === undefined) continue;
    const { rows, columns = 0 } = readRows(value, name);
    matrices[name] = rows;
    if (rows.length === 0 && columns === 0) continue;
    first ??= { name, width: columns };
    if (columns !== first.width) {
      throw new InvalidObject(`${name} has ${columns} columns, but ${first.name} has ${first.width}`, {
        property: name,
      });
    }
  }
  const declared = supplied(document, "CONE_AMBIENT_DIM");
  return {
    matrices,
    width: first?.width ?? (declared === undefined ? undefined : readInt(declared, "CONE_AMBIENT_DIM")),
  };
}

function describe(property: string, make: () => Polyhedron): Description {
  try {
    return { property, polyhedron: make() };
  } catch (error) {
    if (!(error instanceof InvalidObject)) throw error;
    throw new InvalidObject(`${property}: ${error.message}`, { property, witness: error.witness });
  }
}

/** The input properties come first, so that storing computed vertices or facets never changes the object. */
function descriptionsOf(matrices: Matrices, knownWidth: number | undefined, weights?: WeightedDigraph): Description[] {
  const { POINTS, INEQUALITIES, VERTICES, FACETS, EQUATIONS, AFFINE_HULL, INPUT_LINEALITY, LINEALITY_SPACE } = matrices;
  const width = (): number => {
    if (knownWidth !== undefined) return knownWidth;
    throw new InvalidObject('a matrix without rows must state its width, as [{"cols": 3}] does');
  };
  const inner = (name: string, points: IntegerMatrix, lines?: IntegerMatrix): Description =>
    describe(name, () => Polyhedron.fromPoints(width(), points, lines));
  const outer = (name: string, inequalities: IntegerMatrix, equations?: IntegerMatrix): Description =>
    describe(name, () => Polyhedron.fromInequalities(width(), inequalities, equations));

  const inputs = [
    POINTS && inner("POINTS", POINTS, INPUT_LINEALITY),
    INEQUALITIES && outer("INEQUALITIES", INEQUALITIES, EQUATIONS),
    weights && describe("WEIGHTED_DIGRAPH", () => polytrope(weights)),
  ].filter((description) => description !== undefined);
  if (inputs.length > 0) return inputs;
  // Vertices without their lineality space may say less than facets with their affine hull.
  const partial = !LINEALITY_SPACE && FACETS && AFFINE_HULL;
  if (VERTICES && !partial) return [inner("VERTICES", VERTICES, LINEALITY_SPACE ?? INPUT_LINEALITY)];
  // Only the empty polyhedron has no facet: an affine space has the one at infinity.
  if (FACETS) return [FACETS.length > 0 ? outer("FACETS", FACETS, AFFINE_HULL ?? EQUATIONS) : inner("FACETS", [])];
  return EQUATIONS ? [outer("EQUATIONS", [], EQUATIONS)] : [];
}

function checkInside(outer: Description, inner: Description): void {
  const outside = findOutside(outer.polyhedron, inner.polyhedron);
  if (!outside) return;
  const witness = { point: writePoint(outside.point), inequality: writeIntegers(outside.inequality) };
  throw new InvalidObject(
    `${inner.property} and ${outer.property} describe different polyhedra: ${quote(witness.point)} belongs to the ` +
      `first, and violates the inequality ${quote(witness.inequality)} of the second`,
    { property: outer.property, witness },
  );
}

/** Equations and lines that took no part in a description must still hold. */
function checkLeftOver(polyhedron: Polyhedron, { POINTS, INEQUALITIES, EQUATIONS, INPUT_LINEALITY }: Matrices): void {
  const check = (
    property: string,
    rows: IntegerMatrix | undefined,
    fails: (row: readonly bigint[]) => unknown,
  ): void => {
    const index = rows?.findIndex((row) => !polyhedron.isEmpty && fails(row)) ?? -1;
    if (index < 0) return;
    throw new InvalidObject(`${property}[${index}] does not hold for the polyhedron`, { property, witness: { index } });
  };
  if (!INEQUALITIES) {
    check("EQUATIONS", EQUATIONS, (row) => [...polyhedron.vertices, ...polyhedron.lineality].some((v) => dot(row, v)));
  }
  if (!POINTS) {
    check(
      "INPUT_LINEALITY",
      INPUT_LINEALITY,
      (row) => row[0] || violatedBy(polyhedron, row) || violatedBy(polyhedron, negate(row)),
    );
  }
}

/** Undefined when the document has no coordinates. */
export function describedPolyhedron(
  matrices: Matrices,
  width?: number,
  weights?: WeightedDigraph,
): Polyhedron | undefined {
  const [first, ...others] = descriptionsOf(matrices, width, weights);
  if (!first) return undefined;
  for (const other of others) {
    checkInside(other, first);
    checkInside(first, other);
  }
  checkLeftOver(first.polyhedron, matrices);
  return first.polyhedron;
}
