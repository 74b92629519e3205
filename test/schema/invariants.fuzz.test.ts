/** What a type declares to be invariant under an equivalence must be so. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { identityOf } from "../../collections/language/values.ts";
import { codecOf } from "../../schema/codecs/index.ts";
import { InvalidObject } from "../../schema/errors.ts";
import { getPath } from "../../schema/json.ts";
import { findObjectType, objectTypes } from "../../schema/object-types.ts";
import { generated } from "../support/censuses.ts";
import { equivalentOf } from "../support/equivalents.ts";
import { seeded } from "../support/fuzz.ts";
import { randomObjects } from "../support/random-objects.ts";
import { computeAll, runOperation } from "./object-type-driver.ts";

const fromCensus = (...names) => fc.constantFrom(...names.flatMap(generated));
const CENSUS_OBJECTS = {
  "polytope::Polytope<Rational>": fromCensus("SmoothReflexive", "01Polytopes"),
  "matroid::Matroid": fromCensus("Small"),
  "matroid::OrientedMatroid": fromCensus("Oriented"),
  "tom::TropicalOrientedMatroid": fromCensus("Generic"),
  "topaz::SimplicialComplex": fromCensus("Surfaces"),
};
const U24 = { _type: "matroid::Matroid", N_ELEMENTS: 4, RANK: 2, REVLEX_BASIS_ENCODING: "******" };
const OTHERS = {
  "polytope::Polytope<Rational>": {
    POINTS: [
      [1, 0],
      [1, 2],
    ],
  },
  "matroid::Matroid": { N_ELEMENTS: 2, BASES: [[0], [1]] },
  "topaz::SimplicialComplex": { FACETS: [[0, 1], [2]] },
};
const ARGUMENTS = { k: 1, q: 4, rank: 1, z: "2", z1: "0", z2: "3", factor: "-3/2", minor: U24, set: [0, 2] };

const meaningOf = (property, value) =>
  value === undefined ? value : identityOf(codecOf(property).read(value, "", { zeros: 0 }));

/** The class of a result that is an object, and else its yes or no without the witness. */
function outcome(type, { name, parameters }, document, equivalence) {
  const args = Object.fromEntries(
    parameters.map((one) => [one.name, ARGUMENTS[one.name] ?? { _type: type.name, ...OTHERS[type.name] }]),
  );
  try {
    const result = runOperation(type, name, document, args);
    const made = findObjectType(result._type);
    if (!made) return Object.values(result).filter((value) => typeof value === "boolean");
    const kept = made.equivalences.find(({ name }) => name === equivalence) ?? made.equivalences.at(-1);
    return kept.form(made.build(result));
  } catch (error) {
    if (error instanceof InvalidObject) return "refused";
    throw error;
  }
}

describe.each(objectTypes.flatMap((type) => type.equivalences.map((one) => [type.name, one.name, type, one])))(
  "%s under %s equivalence",
  (_type, name, type, equivalence) => {
    const isKept = ({ invariantUnder }) => invariantUnder.includes(name);
    // A projective image of a small polytope can have too many lattice points to list.
    const isFeasible = ({ category }) => name !== "combinatorial" || !/^(Lattice|Reflexive)/.test(category);
    const properties = type.properties.filter(
      (one) => one.compute && !one.multiple && (isKept(one) || isFeasible(one)),
    );
    const compared = { ...type, properties };

    test("keeps every property, search and operation that says so, and changes some others", () => {
      const changed = new Set();
      fc.assert(
        fc.property(fc.oneof(CENSUS_OBJECTS[type.name], randomObjects[type.name]), (given) => {
          const form = equivalence.form(type.build(given));
          fc.pre(form !== undefined);
          const before = computeAll(compared, given);
          const image = equivalentOf({ ...before, _type: type.name }, name);
          expect(equivalence.form(type.build(image))).toBe(form);
          const after = computeAll(compared, image);
          for (const property of compared.properties) {
            const [old, now] = [before, after].map((all) => meaningOf(property, getPath(all, property.name)));
            if (isKept(property)) expect(now, property.name).toBe(old);
            else if (now !== old) changed.add(property.name);
          }
          for (const search of (type.searches ?? []).filter(isKept))
            expect(search.prepare(U24)(type.build(image))).toBe(search.prepare(U24)(type.build(given)));
          for (const operation of type.operations.filter(isKept))
            expect(outcome(type, operation, image, name), operation.name).toEqual(
              outcome(type, operation, given, name),
            );
        }),
        seeded(40),
      );
      expect(changed.size).toBeGreaterThan(2);
    });
  },
);

test("every declaration names only equivalences of its type", () => {
  for (const { properties, operations, searches = [], equivalences } of objectTypes) {
    const named = [...properties, ...operations, ...searches].flatMap(({ invariantUnder }) => invariantUnder);
    expect(new Set(named)).toEqual(new Set(equivalences.map(({ name }) => name)));
  }
});
