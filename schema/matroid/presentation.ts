import type { Presentation } from "../declarations.ts";
import { counted, firstOf, having, joined, when, words } from "../phrases.ts";

export const rankAndSize = words(
  "of rank {RANK}",
  firstOf(when({ N_ELEMENTS: 1 }, "on 1 element"), "on {N_ELEMENTS} elements"),
);

const kind = joined(
  ", ",
  when({ SIMPLE: true }, "simple"),
  when({ CONNECTED: true }, "connected"),
  firstOf(when({ REGULAR: true }, "regular"), when({ BINARY: true }, "binary"), when({ TERNARY: true }, "ternary")),
  firstOf(
    when({ UNIFORM: true }, "uniform"),
    when({ SPARSE_PAVING: true }, "sparse paving"),
    when({ PAVING: true }, "paving"),
  ),
);

export const presentation: Presentation = {
  sentence: words(kind, "matroid", rankAndSize, having(counted("N_BASES", "basis", "bases"))),
  keyValues: [
    ...["F_VECTOR", "N_CIRCUITS", "N_FLATS", "N_COCIRCUITS", "N_AUTOMORPHISMS"],
    ...["CHARACTERISTIC_POLYNOMIAL", "TUTTE_POLYNOMIAL"],
  ],
  columns: ["N_ELEMENTS", "RANK", "F_VECTOR"],
  rarelyVarying: ["RANK"],
  vectors: ["F_VECTOR", "H_VECTOR"],
  programs: ["polymake", "Sage", "OSCAR"],
};
