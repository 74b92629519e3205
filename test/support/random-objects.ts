/** Small random objects of each type, also of the kinds that no census holds: unbounded, not pure, with loops. */
import fc from "fast-check";

const small = fc.integer({ min: -2, max: 2 });
const rowsOf = (entry, width, minLength, maxLength) =>
  fc.array(fc.array(entry, { minLength: width, maxLength: width }), { minLength, maxLength });
const vectors = (least) => fc.integer({ min: 1, max: 3 }).chain((width) => rowsOf(small, width, least, 6));

/** A first coordinate of 2 makes a fraction. One ray at most keeps the polyhedron pointed. */
const points = fc
  .tuple(vectors(1), fc.constantFrom(1, 1, 1, 2, 0))
  .map(([[first, ...rest], lead]) => [
    [1, ...first],
    ...rest.map((row, i) => [i === 0 && row.some(Boolean) ? lead : 1, ...row]),
  ]);

const ofType = (_type, arbitrary) => [_type, arbitrary.map((data) => ({ _type, ...data }))];

export const randomObjects = Object.fromEntries([
  ofType("polytope::Polytope<Rational>", fc.record({ POINTS: points })),
  ofType("matroid::Matroid", fc.record({ VECTORS: vectors(1) })),
  ofType("matroid::OrientedMatroid", fc.record({ VECTORS: vectors(3).filter((rows) => rows.flat().some(Boolean)) })),
  ofType(
    "tom::TropicalOrientedMatroid",
    fc.record({ POINTS: fc.integer({ min: 2, max: 3 }).chain((d) => rowsOf(small, d, 1, 3)) }),
  ),
  ofType(
    "topaz::SimplicialComplex",
    fc.record({
      INPUT_FACES: fc.array(fc.subarray([0, 1, 2, 3, 4, 5], { minLength: 1, maxLength: 3 }), {
        minLength: 1,
        maxLength: 6,
      }),
    }),
  ),
]);
