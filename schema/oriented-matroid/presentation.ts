import type { Presentation } from "../declarations.ts";
import { rankAndSize } from "../matroid/presentation.ts";
import { joined, when, words } from "../phrases.ts";

const kind = joined(", ", when({ UNIFORM: true }, "uniform"), when({ ACYCLIC: true }, "acyclic"));

export const presentation: Presentation = {
  sentence: words(kind, "oriented matroid", rankAndSize),
  keyValues: ["N_CIRCUITS", "N_COCIRCUITS", "N_TOPES"],
  columns: ["N_ELEMENTS", "RANK"],
  rarelyVarying: ["RANK"],
  vectors: [],
  programs: [],
};
