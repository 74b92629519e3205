import type { Presentation } from "../declarations.ts";
import { counted, firstOf, having, when, words } from "../phrases.ts";

export const presentation: Presentation = {
  sentence: words(
    when({ REALIZABLE: true }, "realisable"),
    when({ REALIZABLE: false }, "non-realisable"),
    firstOf(when({ IS_TOM: false }, "set of types that is no tropical oriented matroid,"), "tropical oriented matroid"),
    "of rank {RANK}",
    having(counted("N_PHP", "pseudohyperplane")),
    when({ GENERAL_POSITION: true }, "in general position"),
  ),
  keyValues: ["N_TOPES", "N_TYPES"],
  columns: ["DIM", "N_PHP", "RANK", "N_VERTICES", "REALIZABLE"],
  rarelyVarying: ["DIM", "RANK"],
  vectors: [],
  programs: [],
};
