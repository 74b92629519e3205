import { InvalidObject } from "../../math/errors.ts";
import { AXIOMS, type Axiom, TropicalOrientedMatroid, type TypeFamily } from "../../math/tropical/index.ts";
import { keyOf, readTypes, showType, type Type, writeType } from "../../math/tropical/types.ts";
import { NO_EQUIVALENCE } from "../categories.ts";
import type { EquivalenceNames, Property } from "../declarations.ts";
import type { Json } from "../json.ts";
import { axiomProperty, fromPoints, readWrittenTypes } from "./build.ts";

type TropicalProperty = Property<TypeFamily>;

export const RELABELLING: EquivalenceNames = ["relabelling"];

/** What a function says of a tropical oriented matroid, and undefined for types that break an axiom. */
export function ifTom<T>(ask: (matroid: TropicalOrientedMatroid) => T): (family: TypeFamily) => T | undefined {
  return (family) => (family instanceof TropicalOrientedMatroid ? ask(family) : undefined);
}

/** Returns true, or throws with a type that only one of the two lists has. */
function checkSameTypes(property: string, noun: string, supplied: readonly Type[], actual: readonly Type[]): true {
  const comparisons = [
    ["stray", supplied, actual, `is not a ${noun} of this object`],
    ["missing", actual, supplied, `is a ${noun} of this object, and is missing`],
  ] as const;
  for (const [kind, list, other, fault] of comparisons) {
    const keys = new Set(other.map(keyOf));
    const type = list.find((candidate) => !keys.has(keyOf(candidate)));
    if (!type) continue;
    throw new InvalidObject(`${property}: ${showType(type)} ${fault}`, {
      property,
      witness: { [kind]: writeType(type) },
    });
  }
  return true;
}

/** A list of types, which a document may give in any order. */
function typeList(
  name: string,
  noun: string,
  help: string,
  list: (family: TypeFamily) => readonly Type[] | undefined,
): TropicalProperty {
  return {
    name,
    type: "Array<Array<Set<Int>>>",
    meaning: "unordered",
    category: "Combinatorics",
    invariantUnder: NO_EQUIVALENCE,
    help,
    compute: (family) => list(family)?.map(writeType),
    accepts(supplied, family): boolean {
      const written = readWrittenTypes(supplied, name);
      return checkSameTypes(name, noun, written.length > 0 ? readTypes(written, name).types : [], list(family) ?? []);
    },
  };
}

function count(name: string, help: string, compute: (family: TypeFamily) => Json | undefined): TropicalProperty {
  return { name, type: "Int", category: "Combinatorics", invariantUnder: RELABELLING, help, compute };
}

const AXIOM_HELP: Record<Axiom, string> = {
  boundary: "Whether (j, …, j) is a type for every sector j.",
  elimination: "Whether any two types have, at each position, a type between them that unites their entries there.",
  comparability: "Whether the comparability graph of any two types is free of directed cycles.",
  surrounding: "Whether every refinement of a type is a type.",
};

export const tropicalProperties: TropicalProperty[] = [
  count("N_PHP", "The number n of pseudohyperplanes, which is the length of a type.", (family) => family.size),
  count("RANK", "The number d of sectors of each pseudohyperplane.", (family) => family.rank),
  count("DIM", "The dimension d − 1 of the tropical space.", (family) => family.rank - 1),
  typeList("TYPES", "type", "The types of all cells, with sectors numbered from 1.", (family) => family.types),
  typeList("TOPES", "tope", "The types in which every entry is a single sector.", (family) => family.topes),
  typeList("VERTICES", "vertex", "The types whose entries link all the sectors.", (family) => family.vertices),
  { ...count("N_TYPES", "The number of types.", (family) => family.types.length), title: "types" },
  { ...count("N_TOPES", "The number of topes.", (family) => family.topes.length), title: "topes" },
  count("N_VERTICES", "The number of vertices.", (family) => family.vertices.length),
  {
    name: "GENERAL_POSITION",
    invariantUnder: RELABELLING,
    type: "Bool",
    category: "Combinatorics",
    help: "Whether no type, as a bipartite graph, has a cycle.",
    compute: (family) => family.inGeneralPosition,
  },
  ...AXIOMS.map(
    (axiom): TropicalProperty => ({
      name: axiomProperty(axiom),
      invariantUnder: RELABELLING,
      type: "Bool",
      category: "Axioms",
      help: AXIOM_HELP[axiom],
      compute: (family) => family.isTom || !family.violationOf(axiom),
    }),
  ),
  {
    name: "IS_TOM",
    invariantUnder: RELABELLING,
    type: "Bool",
    category: "Axioms",
    help: "Whether the types satisfy all four axioms of Ardila and Develin.",
    compute: (family) => family.isTom,
  },
  {
    name: "REALIZABLE",
    invariantUnder: RELABELLING,
    type: "Bool",
    category: "Realizability",
    help: "Whether some arrangement of tropical hyperplanes has these types.",
    storedAs: "attachment",
    compute: (family) => family instanceof TropicalOrientedMatroid && family.realisation !== undefined,
  },
  {
    name: "POINTS",
    invariantUnder: NO_EQUIVALENCE,
    type: "Matrix<Rational>",
    category: "Realizability",
    help: "A min-plus point configuration with these types, one row a pseudohyperplane.",
    storedAs: "attachment",
    compute: ifTom((matroid) => matroid.realisation?.map((point) => point.map(String))),
    accepts: (supplied, family) => checkSameTypes("POINTS", "vertex", fromPoints(supplied).vertices, family.vertices),
  },
  typeList(
    "DUAL.VERTICES",
    "dual vertex",
    "The vertices of the dual, in which pseudohyperplanes and sectors change roles.",
    ifTom((matroid) => matroid.dual().vertices),
  ),
  count(
    "DUAL.N_PHP",
    "The number of pseudohyperplanes of the dual.",
    ifTom((matroid) => matroid.rank),
  ),
  count(
    "DUAL.RANK",
    "The rank of the dual.",
    ifTom((matroid) => matroid.size),
  ),
];
