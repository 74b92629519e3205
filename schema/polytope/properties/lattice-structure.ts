import * as math from "../../../math/polytope/index.ts";
import { readArray, readBool } from "../../forms.ts";
import type { Json } from "../../json.ts";
import { writeInt } from "../../matroid/declare.ts";
import { sameValue } from "../../values.ts";
import { writeIntegers, writePolynomial } from "../coordinates.ts";
import { type Entry, fromCoordinates, LATTICE, type Polytope } from "../subject.ts";

const POLYNOMIAL = "UniPolynomial<Rational,Int>";

function quasiPolynomial({ polyhedron }: Polytope): Json[] | undefined {
  if (!polyhedron?.isBounded || polyhedron.isEmpty) return undefined;
  return math.ehrhartQuasiPolynomial(polyhedron).map(writePolynomial);
}

/** Any multiple of the least period is right. */
function acceptsQuasiPolynomial(value: Json, polytope: Polytope): boolean {
  const computed = quasiPolynomial(polytope);
  const given = readArray(value, "EHRHART_QUASI_POLYNOMIAL", (polynomial) => polynomial);
  if (!computed) return true;
  const repeats = (polynomial: Json, i: number): boolean =>
    sameValue(POLYNOMIAL, polynomial, computed[i % computed.length]);
  return given.length > 0 && given.length % computed.length === 0 && given.every(repeats);
}

export const latticeStructure: Entry[] = [
  {
    name: "EHRHART_QUASI_POLYNOMIAL",
    type: `Array<${POLYNOMIAL}>`,
    help: "For a rational polytope, the polynomials that count the lattice points of each dilate: one for each remainder of the factor.",
    compute: quasiPolynomial,
    accepts: acceptsQuasiPolynomial,
  },
  {
    name: "LOCAL_H_STAR_VECTOR",
    meaning: "coefficients without constant",
    type: "Vector<Integer>",
    help: "The coefficients of Stanley's local h*-polynomial, with one entry for each degree up to the dimension.",
    storedAs: "attachment",
    ...fromCoordinates((polytope) => writeIntegers(math.localHStarVector(polytope)), LATTICE),
  },
  {
    name: "THIN",
    type: "Bool",
    help: "Whether the local h*-polynomial is zero.",
    storedAs: "attachment",
    ...fromCoordinates(math.isThin, LATTICE),
  },
  {
    name: "SPANNING",
    type: "Bool",
    help: "Whether the lattice points of the polytope generate the lattice of its affine hull.",
    ...fromCoordinates(math.isSpanning, LATTICE),
    // polymake asks for the ambient lattice, and so says false below full dimension.
    accepts(value, { polyhedron }) {
      if (!polyhedron?.isLatticePolytope) return true;
      const given = readBool(value, "SPANNING");
      return (!given && polyhedron.equations.length > 0) || given === math.isSpanning(polyhedron);
    },
  },
  {
    name: "IS_PRODUCT",
    type: "Bool",
    help: "Whether a lattice polytope is lattice equivalent to a product of two of positive dimension.",
    storedAs: "attachment",
    ...fromCoordinates(math.isLatticeProduct, LATTICE),
    // Other polytopes may carry an attachment of this name with a meaning of their own, which is not checked.
    domain: undefined,
  },
  {
    name: "N_LATTICE_AUTOMORPHISMS",
    title: "lattice automorphisms",
    type: "Int",
    help: "The number of affine maps of the polytope onto itself that keep the lattice.",
    storedAs: "attachment",
    ...fromCoordinates((polytope) => writeInt(math.latticeNormalForm(polytope).automorphisms), LATTICE),
  },
];
