/** The `LP` subobjects of a document: solving them, and checking what they already say. */
import type { Fraction } from "../../../math/arithmetic/index.ts";
import { InvalidObject } from "../../../math/errors.ts";
import { reduceModulo } from "../../../math/polytope/hull/subspace.ts";
import type { Polyhedron } from "../../../math/polytope/index.ts";
import {
  directedGraph,
  faceWithFalseOptimum,
  type Heights,
  linearHeights,
  maximum,
  randomEdgePathLengths,
  variesAlongLines,
} from "../../../math/polytope/optimisation.ts";
import { checkWidth } from "../../../math/polytope/relations.ts";
import { isSubset, transposeSets } from "../../../math/polytope/sets.ts";
import { malformed, readArray, readSet, readVector } from "../../forms.ts";
import { isObject, type Json, type JsonObject, quote, setPath } from "../../json.ts";
import { sameValue } from "../../values.ts";
import { readFinite, readRow, toFraction, writePoint } from "../coordinates.ts";
import { type Polytope, supplied } from "../subject.ts";

/** One property of a program. Without a value it is not defined, and then no supplied value is right. */
interface Answer {
  path: string;
  value?: Json;
  accepts(given: Json, at: string): boolean;
}

function only(path: string, type: string, value: Json | undefined): Answer {
  return { path, value, accepts: (given) => sameValue(type, given, value ?? null) };
}

function abstractHeights(polyhedron: Polyhedron, value: Json, at: string): Heights {
  const heights = readVector(value, at, readFinite).map(toFraction) as Fraction[];
  if (!polyhedron.isBounded || heights.length !== polyhedron.vertices.length) {
    throw malformed(at, "a value for each vertex of a bounded polyhedron", value);
  }
  const face = faceWithFalseOptimum(polyhedron, heights);
  if (!face) return heights;
  const message = `${at} has a local optimum on the face {${face}} that is not optimal on it`;
  throw new InvalidObject(message, { property: "LP", witness: { face } });
}

/** Undefined for an objective that varies along a line, and so is unbounded both ways. */
function heightsOf(polyhedron: Polyhedron, program: JsonObject, at: string): Heights | undefined {
  const [linear, abstract] = [supplied(program, "LINEAR_OBJECTIVE"), supplied(program, "ABSTRACT_OBJECTIVE")];
  const listed = abstract === undefined ? undefined : abstractHeights(polyhedron, abstract, `${at}.ABSTRACT_OBJECTIVE`);
  if (linear === undefined) {
    if (listed) return listed;
    throw new InvalidObject(`${at} needs a LINEAR_OBJECTIVE or an ABSTRACT_OBJECTIVE`, { property: "LP" });
  }
  const { numerators, denominator } = readRow(linear, `${at}.LINEAR_OBJECTIVE`);
  checkWidth(polyhedron, numerators.length, `${at}.LINEAR_OBJECTIVE`);
  const heights = linearHeights(polyhedron, numerators, denominator);
  if (listed?.some((height, v) => !height.equals(heights[v]))) {
    throw new InvalidObject(`The two objectives of ${at} differ`, { property: "LP" });
  }
  return variesAlongLines(polyhedron, numerators) ? undefined : heights;
}

function optimum(polyhedron: Polyhedron, heights: Heights | undefined, sense: "MAXIMAL" | "MINIMAL"): Answer[] {
  const { vertices, lineality, isEmpty, isPointed } = polyhedron;
  const [sign, infinity] = sense === "MAXIMAL" ? [1, "inf"] : [-1, "-inf"];
  const signed = heights?.map((height) => height.mul(sign));
  const { value, face } = signed && !isEmpty ? maximum(polyhedron, signed) : { value: undefined, face: [] };
  const level = (v: number): boolean => vertices[v]?.[0] === 0n && heights?.[v].equals(0) === true;
  const acceptsFace = (given: Json, at: string): boolean => {
    const set = readSet(given, at);
    // polymake's solvers differ on the rays of an optimal face, and on how many improving rays they name.
    return value ? `${set.filter((v) => !level(v))}` === `${face}` : set.length > 0 && isSubset(set, face);
  };
  const acceptsVertex = (given: Json, at: string): boolean => {
    const { numerators } = readRow(given, at);
    if (!value || numerators.length !== polyhedron.width) return false;
    const point = reduceModulo(numerators, lineality).join();
    return face.some((v) => vertices[v].join() === point);
  };
  return [
    only(`${sense}_VALUE`, "Rational", isEmpty ? undefined : (value?.mul(sign).toFraction() ?? infinity)),
    { path: `${sense}_VERTEX`, value: value && writePoint(vertices[face[0]]), accepts: acceptsVertex },
    { path: `${sense}_FACE`, value: isPointed && !isEmpty ? face : undefined, accepts: acceptsFace },
  ];
}

function answersTo(polyhedron: Polyhedron, program: JsonObject, at: string): Answer[] {
  const heights = heightsOf(polyhedron, program, at);
  const arcs = heights && polyhedron.isPointed && !polyhedron.isEmpty ? directedGraph(polyhedron, heights) : undefined;
  const degrees = (sets: number[][]): number[] => sets.map((set) => set.length);
  const lengths = heights && arcs && polyhedron.isBounded ? randomEdgePathLengths(arcs, heights) : undefined;
  return [
    ...optimum(polyhedron, heights, "MAXIMAL"),
    ...optimum(polyhedron, heights, "MINIMAL"),
    only("DIRECTED_GRAPH.ADJACENCY", "GraphAdjacency<Directed>", arcs),
    only("DIRECTED_GRAPH.NODE_IN_DEGREES", "Array<Int>", arcs && degrees(transposeSets(arcs, arcs.length))),
    only("DIRECTED_GRAPH.NODE_OUT_DEGREES", "Array<Int>", arcs && degrees(arcs)),
    only(
      "RANDOM_EDGE_EPL",
      "Vector<Rational>",
      lengths?.map((length) => length.toFraction()),
    ),
  ];
}

function readPrograms(value: Json): JsonObject[] {
  return readArray(value, "LP", (program, at) => {
    if (!isObject(program)) throw malformed(at, 'a program such as {"LINEAR_OBJECTIVE": ["0", "1", "1"]}', program);
    return program;
  });
}

/** The document's programs, with what they lack filled in. */
export function solvedPrograms({ document, polyhedron }: Polytope): Json | undefined {
  const programs = supplied(document, "LP");
  if (programs === undefined || !polyhedron) return undefined;
  const given = readPrograms(programs);
  const taken = new Set(given.map(({ _id }) => _id));
  let unnamed = 0;
  return given.map((program, i) => {
    const solved = structuredClone(program);
    // polymake loads several subobjects only under different names.
    while (taken.has(`unnamed#${unnamed}`)) unnamed++;
    solved._id ??= `unnamed#${unnamed++}`;
    for (const { path, value } of answersTo(polyhedron, program, `LP[${i}]`)) {
      if (value !== undefined && supplied(program, path) === undefined) setPath(solved, path, value);
    }
    return solved;
  });
}

/** Throws for the first wrong value, with both. */
export function acceptsPrograms(programs: Json, { polyhedron }: Polytope): boolean {
  if (!polyhedron) return true;
  for (const [i, program] of readPrograms(programs).entries()) {
    for (const { path, value, accepts } of answersTo(polyhedron, program, `LP[${i}]`)) {
      const given = supplied(program, path);
      if (given === undefined || accepts(given, `LP[${i}].${path}`)) continue;
      const truth = value === undefined ? "is not defined" : `should be ${quote(value)}`;
      throw new InvalidObject(`LP[${i}].${path} is ${quote(given)}, but ${truth}`, {
        property: `LP.${path}`,
        witness: { supplied: given, computed: value ?? null },
      });
    }
  }
  return true;
}
