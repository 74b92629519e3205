import { hodgeNumbers, isReflexive, isSelfPolar } from "../../../math/polytope/index.ts";
import { writeInt } from "../../matroid/declare.ts";
import { type Domain, type Entry, fromCoordinates, LATTICE } from "../subject.ts";

const REFLEXIVE_4: Domain = {
  name: "reflexive 4-polytopes",
  holds: (polyhedron) => polyhedron.dimension === 4 && polyhedron.isLatticePolytope && isReflexive(polyhedron),
};

/** polyDB's attachments. Other polytopes may carry them with a meaning of their own, so no domain refuses those. */
function ofThreefold(name: string, help: string, value: (numbers: { h11: bigint; h12: bigint }) => bigint): Entry {
  const { compute } = fromCoordinates((polytope) => writeInt(value(hodgeNumbers(polytope))), REFLEXIVE_4);
  return { name, type: "Int", help, storedAs: "attachment", compute };
}

export const reflexivePolytopes: Entry[] = [
  {
    name: "SELF_POLAR",
    type: "Bool",
    help: "Whether the polytope is reflexive and lattice equivalent to its polar.",
    storedAs: "attachment",
    ...fromCoordinates(isSelfPolar, LATTICE),
  },
  ofThreefold(
    "H_11",
    "For a reflexive 4-polytope, the Hodge number h¹¹ of the Calabi-Yau threefold that has it as Newton polytope.",
    ({ h11 }) => h11,
  ),
  ofThreefold("H_12", "The Hodge number h¹² of the threefold of H_11.", ({ h12 }) => h12),
  {
    ...ofThreefold(
      "EULER_CHARACTERISTIC",
      "The Euler characteristic of the threefold of H_11, which is 2 (H_11 − H_12).",
      ({ h11, h12 }) => 2n * (h11 - h12),
    ),
    title: "Euler characteristic",
  },
];
