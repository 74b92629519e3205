import { range } from "../../../math/common/range.ts";
import { SimplicialComplex } from "../../../math/simplicial-complex/index.ts";

export { range };

/** Faces with one digit a vertex: "012 123". */
export const faces = (text) => text.split(" ").map((face) => [...face].map(Number));
export const complex = (text) => SimplicialComplex.fromFaces(faces(text));

export const ball = (d) => SimplicialComplex.fromFaces([range(d + 1)]);
export const sphere = (d) => SimplicialComplex.fromFaces(range(d + 2).map((v) => range(d + 2).toSpliced(v, 1)));

const cyclic = (n, ...blocks) =>
  SimplicialComplex.fromFaces(range(n).flatMap((i) => blocks.map((block) => block.map((v) => (v + i) % n))));

export const torus = cyclic(7, [0, 1, 3], [0, 2, 3]);
export const moebiusStrip = cyclic(5, [0, 1, 2]);
/** The boundary of a cyclic band of 4-simplices: the twisted sphere bundle over the circle on 9 vertices. */
export const twistedBundle = cyclic(9, [0, 1, 2, 4], [0, 1, 3, 4], [0, 2, 3, 4]);
/** The Möbius strip with a cone on its boundary. */
export const projectivePlane = complex("012 123 234 034 014 025 245 145 135 035");

/** A disc whose rim winds q times around a triangle, so that its first homology is Z/q. */
export const mooreSpace = (q) =>
  SimplicialComplex.fromFaces(
    range(3 * q).flatMap((i) => {
      const [here, next] = [4 + i, 4 + ((i + 1) % (3 * q))];
      return [
        [i % 3, (i + 1) % 3, here],
        [(i + 1) % 3, here, next],
        [here, next, 3],
      ];
    }),
  );
