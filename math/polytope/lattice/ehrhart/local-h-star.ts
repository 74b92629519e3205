/**
 * Stanley's local h*-polynomial of a lattice polytope P: the sum over all faces F, with the empty one, of
 * (-1)^(dim P - dim F) h*(F) g(F), where g(F) is the toric g-polynomial of the face that is dual to F. A polytope is
 * thin if that sum is zero (Borger, Kretschmer and Nill). A polynomial is a list of coefficients from the constant one up.
 */
import { cached } from "../../../common/cached.ts";
import { type Face, faceLattice, properFaces } from "../../combinatorics/face-lattice.ts";
import type { Incidences } from "../../combinatorics/incidences.ts";
import { Polyhedron } from "../../polyhedron.ts";
import { isSubset } from "../../sets.ts";
import { latticeVolume } from "../../volume.ts";
import { checkLatticePolytope } from "../chart.ts";
import { parallelepipeds } from "../points/parallelepiped.ts";
import { forEachResidue } from "../points/residues.ts";
import { hStarVector } from "./ehrhart.ts";

type Polynomial = readonly bigint[];

/** Up to this volume it is faster to sort the points of the parallelepipeds by face than to count in each face anew. */
const SMALL_VOLUME = 100_000n;

function timesOneMinusT(polynomial: Polynomial): bigint[] {
  return [...polynomial, 0n].map((coefficient, k) => coefficient - (polynomial[k - 1] ?? 0n));
}

/** Adds a multiple of a polynomial, times t^shift, to a sum. Terms beyond the length of the sum are dropped. */
function addTo(sum: bigint[], factor: bigint, polynomial: Polynomial, shift = 0): void {
  for (let k = 0; k < polynomial.length && k + shift < sum.length; k++) sum[k + shift] += factor * polynomial[k];
}

/** The g-polynomial of the dual of each face, from the polytope itself down to the empty face. */
function dualGPolynomials(incidences: Incidences): Map<Face, Polynomial> {
  const { dimension, facets } = incidences;
  const faces = [...properFaces(incidences).flat().reverse(), { vertices: [], dimension: -1 }];
  const polynomials = new Map<Face, Polynomial>([[faceLattice(incidences).top, [1n]]]);
  for (const face of faces) {
    const dualDimension = dimension - face.dimension - 1;
    const dualIsSimplex =
      dualDimension < 2 || facets.filter((facet) => isSubset(face.vertices, facet)).length === dualDimension + 1;
    const g = [1n, ...new Array<bigint>(dualIsSimplex ? 0 : dualDimension >> 1).fill(0n)];
    if (!dualIsSimplex) {
      // g is the low half of (1 - t) h, and h is the sum of g(G) (t - 1)^(dim G - dim F - 1) over the faces G above F.
      g[0] = 0n;
      for (const [above, polynomial] of polynomials) {
        const steps = above.dimension - face.dimension;
        if (steps <= 0 || !isSubset(face.vertices, above.vertices)) continue;
        let term = polynomial;
        for (let i = 0; i < steps; i++) term = timesOneMinusT(term);
        addTo(g, steps % 2 === 1 ? 1n : -1n, term);
      }
    }
    polynomials.set(face, g);
  }
  return polynomials;
}

/**
 * The h*-polynomials of all faces from one decomposition of the cone. A lattice point of a face is a point of a
 * parallelepiped whose rays lie in the face, plus any of the m rays of its simplex that do. So that point adds
 * t^height / (1 - t)^m to the Ehrhart series of the face.
 */
export function faceHStarsByHeights(polytope: Polyhedron): (face: Face) => Polynomial {
  const width = polytope.dimension + 1;
  const cells = Array.from(parallelepipeds(polytope), (cell) => {
    /** The number of points for each set of rays that they need, as a bit mask, and each height. */
    const counts = new Map<number, number>();
    forEachResidue(cell, (weights) => {
      let [rays, sum] = [0, 0];
      for (let i = 0; i < width; i++) {
        const weight = weights[i] === 0 && cell.open[i] ? cell.index : weights[i];
        if (weight > 0) rays |= 1 << i;
        sum += weight;
      }
      const key = rays * width + sum / cell.index;
      counts.set(key, (counts.get(key) ?? 0) + 1);
    });
    const groups = [...counts].map(([key, count]) => ({
      rays: (key - (key % width)) / width,
      height: key % width,
      count,
    }));
    return { vertices: cell.vertices, groups };
  });
  return (face) => {
    const inFace = new Uint8Array(polytope.vertices.length);
    for (const vertex of face.vertices) inFace[vertex] = 1;
    const counts = new Array<number>((width + 1) * width).fill(0);
    for (const { vertices, groups } of cells) {
      let [rays, m] = [0, 0];
      for (let i = 0; i < width; i++) {
        rays |= inFace[vertices[i]] << i;
        m += inFace[vertices[i]];
      }
      for (const group of groups) if ((group.rays & ~rays) === 0) counts[m * width + group.height] += group.count;
    }
    const hStar = new Array<bigint>(face.dimension + 1).fill(0n);
    for (let m = 0; m <= face.dimension + 1; m++) {
      for (let k = face.dimension; k >= 0; k--) hStar[k] += BigInt(counts[m * width + k]) - (hStar[k - 1] ?? 0n);
    }
    return hStar;
  };
}

export function faceHStarsOneByOne({ width, vertices }: Polyhedron): (face: Face) => Polynomial {
  return (face) =>
    hStarVector(
      Polyhedron.fromPoints(
        width,
        face.vertices.map((v) => vertices[v]),
      ),
    );
}

/** The coefficients of the local h*-polynomial, with one entry for each degree up to the dimension. */
export const localHStarVector = cached((polytope: Polyhedron): readonly bigint[] => {
  const { dimension, incidences } = checkLatticePolytope(polytope);
  if (dimension === 0) return [0n];
  const isSmall = dimension < 30 && latticeVolume(polytope) <= SMALL_VOLUME;
  const hStarOf = (isSmall ? faceHStarsByHeights : faceHStarsOneByOne)(polytope);
  const sum = new Array<bigint>(dimension + 1).fill(0n);
  for (const [face, g] of dualGPolynomials(incidences)) {
    const hStar = face.dimension <= 0 ? [1n] : hStarOf(face);
    const sign = (dimension - face.dimension) % 2 === 0 ? 1n : -1n;
    for (const [k, coefficient] of g.entries()) addTo(sum, sign * coefficient, hStar, k);
  }
  return sum;
});

export function isThin(polytope: Polyhedron): boolean {
  return localHStarVector(polytope).every((coefficient) => coefficient === 0n);
}
