import {
  countBases,
  countCircuits,
  countHyperplanes,
  isSimple,
  isUniform,
  loops,
  revlexEncoding,
} from "../../math/matroid/index.ts";
import * as math from "../../math/oriented-matroid/index.ts";
import { ISOMORPHISM, inCategory, NO_EQUIVALENCE } from "../categories.ts";
import type { Property } from "../declarations.ts";
import { ofDual, writeInt } from "../matroid/declare.ts";
import { sameValue } from "../values.ts";
import { equalUpToSign, listsPairs } from "./build.ts";

type OrientedProperty = Property<math.OrientedMatroid>;

const signs: OrientedProperty[] = inCategory("Signs", NO_EQUIVALENCE, [
  {
    name: "CHIROTOPE",
    type: "String",
    meaning: "up to sign",
    help: "The sign of each subset whose size is the rank, in the order 012, 013, …; its negative means the same.",
    compute: math.chirotope,
    accepts: (supplied, o) => equalUpToSign(supplied, math.chirotope(o)),
  },
  {
    name: "CIRCUITS",
    type: "Array<String>",
    meaning: "opposite pairs",
    help: "The signs of the minimal dependencies, one of each opposite pair.",
    compute: math.circuits,
    accepts: (supplied, o) => listsPairs(supplied, "CIRCUITS", math.circuits(o)),
  },
  {
    name: "COCIRCUITS",
    type: "Array<String>",
    meaning: "opposite pairs",
    help: "The sides of each hyperplane on which the elements lie, one of each opposite pair.",
    compute: math.cocircuits,
    accepts: (supplied, o) => listsPairs(supplied, "COCIRCUITS", math.cocircuits(o)),
  },
  {
    name: "TOPES",
    type: "Array<String>",
    meaning: "unordered",
    help: "The maximal covectors, which are the regions of the arrangement, opposite ones included.",
    compute: math.topes,
    accepts: (supplied, o) => sameValue("Set<String>", supplied, math.topes(o)),
  },
]);

const counts: OrientedProperty[] = inCategory("Counts", ISOMORPHISM, [
  { name: "N_ELEMENTS", type: "Int", help: "The size of the ground set.", compute: (o) => o.size },
  { name: "RANK", type: "Int", help: "The size of a basis.", compute: (o) => o.rank },
  {
    name: "N_BASES",
    type: "Int",
    help: "The number of nonzero signs in the chirotope.",
    compute: (o) => writeInt(countBases(o.matroid)),
  },
  {
    name: "N_CIRCUITS",
    title: "circuits",
    type: "Int",
    help: "The number of pairs of opposite circuits.",
    compute: (o) => writeInt(countCircuits(o.matroid)),
  },
  {
    name: "N_COCIRCUITS",
    title: "cocircuits",
    type: "Int",
    help: "The number of pairs of opposite cocircuits.",
    compute: (o) => writeInt(countHyperplanes(o.matroid)),
  },
  {
    name: "N_TOPES",
    title: "topes",
    type: "Int",
    help: "The number of topes, opposite ones included.",
    compute: (o) => writeInt(math.countTopes(o)),
  },
  {
    name: "N_LOOPS",
    type: "Int",
    help: "The number of elements in no basis.",
    compute: (o) => loops(o.matroid).length,
  },
]);

const classes: OrientedProperty[] = inCategory("Classes", ISOMORPHISM, [
  { name: "UNIFORM", type: "Bool", help: "Whether the chirotope has no zero.", compute: (o) => isUniform(o.matroid) },
  {
    name: "SIMPLE",
    type: "Bool",
    help: "Whether there are no loops and no parallel or antiparallel elements.",
    compute: (o) => isSimple(o.matroid),
  },
  {
    name: "ACYCLIC",
    invariantUnder: NO_EQUIVALENCE,
    type: "Bool",
    help: "Whether no circuit is positive.",
    compute: math.isAcyclic,
  },
  {
    name: "TOTALLY_CYCLIC",
    invariantUnder: NO_EQUIVALENCE,
    type: "Bool",
    help: "Whether each element lies in a positive circuit.",
    compute: (o) => math.isAcyclic(o.dual),
  },
]);

const own = [...counts, ...classes, ...signs];

export const orientedMatroidProperties: OrientedProperty[] = [
  ...own,
  {
    name: "VECTORS",
    invariantUnder: NO_EQUIVALENCE,
    type: "Matrix<Rational>",
    category: "Input",
    help: "Rational vectors that realise it, one row an element.",
  },
  {
    name: "LABELS",
    invariantUnder: NO_EQUIVALENCE,
    type: "Array<String>",
    category: "Input",
    help: "A name for each element.",
  },
  {
    name: "REVLEX_BASIS_ENCODING",
    invariantUnder: NO_EQUIVALENCE,
    type: "String",
    category: "Underlying matroid",
    help: "The bases of the underlying matroid, written as for a matroid.",
    compute: (o) => revlexEncoding(o.matroid),
  },
  ...own.map(ofDual),
];
