import type { Presentation } from "../declarations.ts";
import { counted, firstOf, having, when, words } from "../phrases.ts";

const orientability = firstOf(when({ ORIENTABLE: true }, "orientable"), when({ ORIENTABLE: false }, "non-orientable"));
const noun = firstOf(
  when({ SPHERE: true }, "triangulated sphere"),
  when({ BALL: true }, "triangulated ball"),
  when({ MANIFOLD: true }, words("triangulated", orientability, "manifold")),
  words(when({ PURE: true }, "pure"), "simplicial complex"),
);
const sizes = having(counted("N_VERTICES", "vertex", "vertices"), counted("N_FACETS", "facet"));

export const presentation: Presentation = {
  sentence: words(noun, "of dimension {DIM}", sizes),
  keyValues: ["F_VECTOR", "EULER_CHARACTERISTIC", "GENUS", "HOMOLOGY", "N_AUTOMORPHISMS"],
  columns: ["DIM", "N_VERTICES", "N_FACETS", "F_VECTOR", "GENUS"],
  rarelyVarying: ["DIM"],
  vectors: ["F_VECTOR", "H_VECTOR"],
  programs: ["polymake", "Sage", "OSCAR"],
};
