/** The documentation of a seeded collection. Text that somebody else has written there is never replaced. */

import type { Context } from "../collections/actions/context.ts";
import { revisedDocumentation } from "../collections/catalogue/documents/documentation.ts";
import { readInfo } from "../collections/catalogue/documents/info.ts";
import { infoId, sectionOwner, sectionsAbove } from "../collections/common/names.ts";
import { editCollection, ensureSection } from "../collections/write/editor.ts";
import type { JsonObject } from "../schema/json.ts";
import type { Census } from "./census.ts";

const SECTIONS: Record<string, string> = {
  Matroids: "Matroids and oriented matroids.",
  Polytopes: "Convex polytopes.",
  "Polytopes.Combinatorial": "Polytopes, up to combinatorial equivalence.",
  "Polytopes.Lattice": "Lattice polytopes, up to lattice equivalence.",
  "Polytopes.Geometric": "Polytopes with given coordinates.",
  Tropical: "Objects of tropical geometry.",
  Manifolds: "Triangulated manifolds.",
};

/** Creates and documents the collection. `full` is given once its objects are stored, and adds the claim to be complete. */
export function describeCensus(context: Context, census: Census, full?: boolean): Promise<void> {
  const name = census.collection;
  return editCollection(context, name, {}, async (editor) => {
    const { transaction, state } = editor;
    for (const section of sectionsAbove(name)) {
      const stored = await ensureSection(transaction, section);
      const revised = revisedDocumentation(stored, { description: SECTIONS[section] ?? "" }, section, "section", false);
      if (!stored.description) await transaction.putInfo(sectionOwner(section), infoId(section), revised);
    }
    const { documentation } = await readInfo(transaction, name);
    const isSuperseded = (key: string): boolean => census.superseded?.includes(documentation[key] as string) === true;
    const unclaimed =
      documentation.completeness === undefined ||
      [census.completeness(false), census.completeness(full === true)].includes(`${documentation.completeness}`) ||
      (full === true && isSuperseded("completeness"));
    const texts = Object.entries(census.documentation).filter(
      ([key]) => !documentation.description || isSuperseded(key),
    );
    const additions = {
      ...Object.fromEntries(texts),
      ...(full !== undefined &&
        unclaimed && {
          ...(documentation.restricted_to === undefined && census.counts),
          completeness: census.completeness(full),
          complete_for: census.completeFor(full) as JsonObject[],
        }),
    };
    await editor.putInfo(infoId(name), revisedDocumentation(documentation, additions, name, "collection", false));
    if (state.count === 0) state.uniqueUpTo ??= census.uniqueUpTo;
  });
}
