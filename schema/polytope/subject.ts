import { cached } from "../../math/common/cached.ts";
import { InvalidObject } from "../../math/errors.ts";
import type { CanonicalSetSystem } from "../../math/graph/index.ts";
import {
  canonicalIncidences,
  type Incidences,
  type Polyhedron,
  type WeightedDigraph,
} from "../../math/polytope/index.ts";
import type { Listed } from "../categories.ts";
import type { EquivalenceNames, Property } from "../declarations.ts";
import { getPath, type Json, type JsonObject } from "../json.ts";

/** What a document describes, numbered as the document numbers it. */
export interface Polytope {
  document: JsonObject;
  /** Absent when the document has incidences alone. */
  polyhedron?: Polyhedron;
  weights?: WeightedDigraph;
  incidences(): Incidences;
}

/** The canonical labelling and the symmetries of the incidences. Rays are coloured, so that a quadrant is not a triangle. */
export const canonicalType = cached(
  ({ polyhedron, incidences }: Polytope): CanonicalSetSystem =>
    canonicalIncidences(
      incidences(),
      polyhedron?.vertices.map((vertex) => Number(vertex[0] === 0n)),
    ),
);

/** The polyhedra for which a property is defined. */
export interface Domain {
  name: string;
  holds(polyhedron: Polyhedron): boolean;
}

export interface PolytopeProperty extends Property<Polytope> {
  /** A document that gives the property a value outside this domain is refused. */
  domain?: Domain;
}

/** A declaration in a file of one category. */
export type Entry = Listed<Polytope> & Pick<PolytopeProperty, "domain">;

/** For what depends on the face lattice alone, which lattice equivalence keeps too. */
export const COMBINATORIAL: EquivalenceNames = ["combinatorial", "lattice"];
/** Lattice equivalence may change the ambient space, so it does not keep `VOLUME` or `FULL_DIM`. */
export const UNIMODULAR: EquivalenceNames = ["lattice"];

export const BOUNDED: Domain = { name: "bounded polyhedra", holds: (polyhedron) => polyhedron.isBounded };
export const POINTED: Domain = { name: "pointed polyhedra", holds: (polyhedron) => polyhedron.isPointed };
export const LATTICE: Domain = { name: "lattice polytopes", holds: (polyhedron) => polyhedron.isLatticePolytope };

/** A document's value at a path, where null means that there is none. */
export function supplied(document: JsonObject, path: string): Json | undefined {
  return getPath(document, path) ?? undefined;
}

type Rule = (polyhedron: Polyhedron) => Json | undefined;

/** The part of a declaration that computes a property from coordinates, within a domain. */
export function fromCoordinates(rule: Rule, domain?: Domain): Pick<PolytopeProperty, "compute" | "domain"> {
  return {
    compute: ({ polyhedron }) => (polyhedron && (domain?.holds(polyhedron) ?? true) ? rule(polyhedron) : undefined),
    domain,
  };
}

export function needCoordinates({ polyhedron }: Polytope): Polyhedron {
  if (polyhedron) return polyhedron;
  throw new InvalidObject("This needs coordinates, but the polytope has incidences alone: give POINTS or INEQUALITIES");
}
