import { clearDenominators, dot, formatQuotient, negate } from "../../../math/arithmetic/index.ts";
import type { Box } from "../../../math/interval/index.ts";
import { maximise } from "../../../math/lp/index.ts";
import {
  areDisjoint,
  boundedDifferenceShape,
  boundingBox,
  contains,
  containsPoint,
  convexHull,
  equals,
  integerHull,
  integerMaximum,
  intersection,
  type Polyhedron,
  tracedImage,
  tracedInPlace,
  tracedProjection,
} from "../../../math/polytope/index.ts";
import { checkWidth } from "../../../math/polytope/relations.ts";
import { NO_EQUIVALENCE } from "../../categories.ts";
import type { Operation, Parameter } from "../../declarations.ts";
import { readArray, readBool, readInt, readMatrix } from "../../forms.ts";
import type { Json, JsonObject } from "../../json.ts";
import { POLYTOPE, readBox, readFinite, readPoint, readRow, writePoint, writeWeights } from "../coordinates.ts";
import { needCoordinates, type Polytope, supplied, UNIMODULAR } from "../subject.ts";
import { readOther } from "./constructions.ts";
import { writeTraced } from "./traced.ts";

function operation(
  name: string,
  help: string,
  parameters: Parameter[],
  run: (polyhedron: Polyhedron, args: JsonObject) => Json,
  invariantUnder = NO_EQUIVALENCE,
): Operation<Polytope> {
  return { name, help, parameters, invariantUnder, run: (polytope, args) => run(needCoordinates(polytope), args) };
}

function relation(name: string, help: string, run: (a: Polyhedron, b: Polyhedron) => Json): Operation<Polytope> {
  const parameter = { name: "other", type: POLYTOPE, help: "A polyhedron in the same ambient space." };
  return operation(name, help, [parameter], (polyhedron, { other }) =>
    run(polyhedron, needCoordinates(readOther(other))),
  );
}

/** The simplex method needs no convex hull of a polyhedron that is given by inequalities. */
function optimiser(name: "maximize" | "minimize"): Operation<Polytope> {
  const [word, infinity] = name === "maximize" ? ["greatest", "inf"] : ["least", "-inf"];
  const help = `The ${word} value of an affine function, with a point that attains it and a status: optimal, unbounded or infeasible.`;
  const parameters: Parameter[] = [
    { name: "objective", type: "Vector<Rational>", help: "The row (c0, c1, …) for c0 + c1 x1 + …." },
    { name: "integer", type: "Bool", help: "Whether only lattice points count.", optional: true },
  ];
  return operation(name, help, parameters, (polyhedron, args): JsonObject => {
    const { numerators, denominator } = readRow(args.objective, "objective");
    checkWidth(polyhedron, numerators.length, "The objective");
    const objective = name === "maximize" ? numerators : negate(numerators);
    const solution = readBool(args.integer ?? false, "integer")
      ? integerMaximum(polyhedron, objective)
      : maximise(objective, polyhedron.constraints);
    if (solution.status === "unbounded") return { status: "unbounded", value: infinity };
    if (solution.status !== "optimal") return { status: "infeasible" };
    const value = formatQuotient(dot(numerators, solution.point), denominator * solution.point[0]);
    return { status: "optimal", value, point: writePoint(solution.point) };
  });
}

function onBox(name: string, help: string, run: (box: Box) => Json): Operation<Polytope> {
  const within: Parameter = {
    name: "within",
    type: "Array<String>",
    help: 'An interval such as "(0, 1]" for each coordinate, to which the bounding box is cut down.',
    optional: true,
  };
  return operation(name, help, [within], (polyhedron, args) => {
    const [box, intervals] = [boundingBox(polyhedron), supplied(args, "within")];
    return run(intervals === undefined ? box : box.intersect(readBox(intervals, "within")));
  });
}

/** One common factor clears the denominators, since a factor for each row would change the map. */
function readMap(value: Json): bigint[][] {
  const { rows, columns = 0 } = readMatrix(value, "matrix", readFinite);
  const entries = clearDenominators(rows.flat());
  return rows.map((_, i) => entries.slice(i * columns, (i + 1) * columns));
}

export const operations: Operation<Polytope>[] = [
  relation("contains", "Whether the other polyhedron lies in this one.", contains),
  relation("equals", "Whether both polyhedra have the same points.", equals),
  relation("disjoint", "Whether the polyhedra have no point in common.", areDisjoint),
  relation("intersection", "The common points of both polyhedra.", (a, b) =>
    writeTraced(tracedInPlace(intersection(a, b), a, b)),
  ),
  relation("convex_hull", "The closed convex hull of the union.", (a, b) =>
    writeTraced(tracedInPlace(convexHull(a, b), a, b)),
  ),
  operation(
    "contains_point",
    "Whether a point lies in the polyhedron.",
    [{ name: "point", type: "Vector<Rational>", help: "In homogeneous coordinates." }],
    (polyhedron, { point }) => containsPoint(polyhedron, readPoint(point, "point")),
  ),
  operation(
    "affine_image",
    "The image under an affine map, into a space of any dimension.",
    [
      {
        name: "matrix",
        type: "Matrix<Rational>",
        help: "Multiplies homogeneous rows from the right, so its first row is the translation.",
      },
    ],
    (polyhedron, { matrix }) => writeTraced(tracedImage(polyhedron, readMap(matrix))),
  ),
  operation(
    "projection",
    "The projection to some of the coordinates.",
    [{ name: "coordinates", type: "Array<Int>", help: "The coordinates to keep, numbered from 1." }],
    (polyhedron, { coordinates }) =>
      writeTraced(tracedProjection(polyhedron, readArray(coordinates, "coordinates", readInt))),
  ),
  operation("bounded_difference_shape", "The smallest polytrope that holds the polyhedron.", [], (polyhedron) => ({
    _type: POLYTOPE,
    WEIGHTED_DIGRAPH: writeWeights(boundedDifferenceShape(polyhedron)),
  })),
  operation(
    "integer_hull",
    "The convex hull of the lattice points.",
    [],
    (polyhedron) => writeTraced(tracedInPlace(integerHull(polyhedron), polyhedron)),
    UNIMODULAR,
  ),
  optimiser("maximize"),
  optimiser("minimize"),
  onBox("bounding_box", "The smallest box that holds the polyhedron, as an interval for each coordinate.", (box) =>
    box.intervals.map(String),
  ),
  onBox("box_sign_vectors", "The sign vectors of the points of the bounding box, such as 0+-.", (box) =>
    box.signVectors(),
  ),
  onBox(
    "box_simplest_point",
    "The point of the bounding box with the least denominators, in homogeneous coordinates.",
    (box) => ["1", ...box.simplest().map((entry) => entry.toFraction())],
  ),
];
