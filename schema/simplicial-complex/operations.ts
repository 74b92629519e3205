import {
  barycentricSubdivision,
  cone,
  deletion,
  disjointUnion,
  type Face,
  inducedSubcomplex,
  join,
  link,
  type SimplicialComplex,
  skeleton,
  star,
  suspension,
} from "../../math/simplicial-complex/index.ts";
import { ISOMORPHISM, NO_EQUIVALENCE } from "../categories.ts";
import type { Operation, Origin } from "../declarations.ts";
import { malformed, readInt, readSet } from "../forms.ts";
import { isObject, type JsonObject } from "../json.ts";
import { originsIn, withOrigins } from "../origins.ts";
import { buildComplex, COMPLEX_TYPE, type ComplexSubject, writeFaces } from "./build.ts";

type ComplexOperation = Operation<ComplexSubject>;
type Construction<Argument> = (complex: SimplicialComplex, argument: Argument) => SimplicialComplex;

const documentOf = (complex: SimplicialComplex): JsonObject => ({
  _type: COMPLEX_TYPE,
  FACETS: writeFaces(complex.facets),
});

/** The origins of the vertices of an input, which a construction keeps in their order. */
const keptFrom = (input: string, { vertexIndices }: SimplicialComplex): Origin[] =>
  originsIn(input, [...vertexIndices.keys()]);

/** The document of a complex that has the vertices of `old`, and perhaps new ones after them. */
function extending(old: SimplicialComplex, complex: SimplicialComplex): JsonObject {
  const added = Array.from({ length: complex.vertexCount - old.vertexCount }, (): Origin => ({}));
  return withOrigins(documentOf(complex), [...keptFrom("object", old), ...added]);
}

function subcomplex(name: string, help: string, parameter: string, construct: Construction<Face>): ComplexOperation {
  return {
    name,
    help,
    parameters: [{ name: parameter, type: "Set<Int>", help: `The ${parameter}, by vertex numbers.` }],
    invariantUnder: NO_EQUIVALENCE,
    run({ complex }, args): JsonObject {
      const part = construct(complex, readSet(args[parameter], parameter));
      const document = { ...documentOf(part), VERTEX_INDICES: [...part.vertexIndices] };
      return withOrigins(document, originsIn("object", part.vertexIndices));
    },
  };
}

function repeated(name: string, help: string, construct: Construction<number>): ComplexOperation {
  return {
    name,
    help,
    parameters: [{ name: "k", type: "Int", help: "How many times to take it, by default once.", optional: true }],
    invariantUnder: ISOMORPHISM,
    run: ({ complex }, { k }) => extending(complex, construct(complex, readInt(k ?? 1, "k"))),
  };
}

function binary(name: string, help: string, construct: Construction<SimplicialComplex>): ComplexOperation {
  return {
    name,
    help,
    parameters: [{ name: "other", type: COMPLEX_TYPE, help: "The second complex, whose vertices come last." }],
    invariantUnder: ISOMORPHISM,
    run({ complex }, { other }): JsonObject {
      if (!isObject(other)) throw malformed("other", "a simplicial complex", other);
      const second = buildComplex(other).complex;
      const origins = [...keptFrom("object", complex), ...keptFrom("other", second)];
      return withOrigins(documentOf(construct(complex, second)), origins);
    },
  };
}

export const complexOperations: ComplexOperation[] = [
  subcomplex("link", "The faces that miss a face, and whose union with it is a face.", "face", link),
  subcomplex("star", "The facets that contain a face, with all their faces.", "face", star),
  subcomplex("deletion", "The faces that do not contain a face.", "face", deletion),
  subcomplex("induced_subcomplex", "The faces within a set of vertices.", "vertices", inducedSubcomplex),
  {
    name: "k_skeleton",
    invariantUnder: ISOMORPHISM,
    help: "The faces of dimension at most k.",
    parameters: [{ name: "k", type: "Int", help: "The greatest dimension to keep." }],
    run: ({ complex }, { k }) => extending(complex, skeleton(complex, readInt(k, "k"))),
  },
  repeated("cone", "The join with a new vertex.", cone),
  repeated("suspension", "The join with two new vertices that form no edge.", suspension),
  binary("join_complexes", "The unions of a face of this complex and a face of another.", join),
  binary("disjoint_union", "This complex and another, side by side.", disjointUnion),
  {
    name: "barycentric_subdivision",
    invariantUnder: ISOMORPHISM,
    help: "The complex of chains of nonempty faces, with each vertex labelled by its face.",
    parameters: [],
    run(subject): JsonObject {
      const { complex, faces } = barycentricSubdivision(subject.complex);
      const document = { ...documentOf(complex), VERTEX_LABELS: faces.map((face) => `{${face.join(" ")}}`) };
      return withOrigins(
        document,
        writeFaces(faces).map((face) => ({ object: face })),
      );
    },
  },
];
