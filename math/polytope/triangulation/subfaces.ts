import { lowestBit } from "../../common/bits.ts";
import type { SetList } from "../sets.ts";

/** The facets of a face and the facets through each vertex, where vertices are numbered within the face. */
export interface Boundary {
  facets: SetList;
  stars: SetList;
}

/** Working memory that all calls share, because there is one call for each of very many small faces. */
let counts = new Int32Array(0);
let masks = new Int32Array(0);

/**
 * The boundary of one facet of a face, given the facet's dimension. Its facets are the maximal ones among its
 * intersections with the other facets of the face.
 */
export function facetsOfFacet({ facets, stars }: Boundary, facet: number, dimension: number): Boundary {
  const vertices = facets[facet];
  const words = (vertices.length + 31) >>> 5;
  if (counts.length < facets.length) counts = new Int32Array(2 * facets.length);
  if (masks.length < facets.length * words) masks = new Int32Array(2 * facets.length * words);
  counts.fill(0, 0, facets.length);
  masks.fill(0, 0, facets.length * words);
  const candidates: number[] = [];
  for (let v = 0; v < vertices.length; v++) {
    const star = stars[vertices[v]];
    for (let i = 0; i < star.length; i++) {
      const other = star[i];
      masks[other * words + (v >>> 5)] |= 1 << v;
      // A facet has at least as many vertices as its face has dimensions.
      if (++counts[other] === dimension && other !== facet) candidates.push(other);
    }
  }
  const own: number[][] = [];
  const ownStars: number[][] = [];
  for (let v = 0; v < vertices.length; v++) ownStars.push([]);
  for (const maximal of maximalOnes(candidates, words)) {
    const set: number[] = [];
    for (let word = 0; word < words; word++) {
      for (let rest = masks[maximal * words + word]; rest !== 0; rest &= rest - 1) {
        const v = 32 * word + lowestBit(rest);
        set.push(v);
        ownStars[v].push(own.length);
      }
    }
    own.push(set);
  }
  return { facets: own, stars: ownStars };
}

/** The candidates whose intersections lie in no other, and of equal ones the first. */
function maximalOnes(candidates: number[], words: number): number[] {
  const maximal: number[] = [];
  for (const candidate of candidates) {
    let i = 0;
    while (i < maximal.length && !isInside(candidate, maximal[i], words)) {
      if (isInside(maximal[i], candidate, words)) maximal.splice(i, 1);
      else i++;
    }
    if (i === maximal.length) maximal.push(candidate);
  }
  return maximal;
}

function isInside(small: number, large: number, words: number): boolean {
  for (let word = 0; word < words; word++) {
    if ((masks[small * words + word] & ~masks[large * words + word]) !== 0) return false;
  }
  return true;
}
