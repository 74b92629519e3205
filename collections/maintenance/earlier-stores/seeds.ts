/** Gives the censuses that an earlier version seeded what it did not write: their range as filters, and their class. */

import { censusClasses } from "../../../schema/census-classes.ts";
import type { JsonObject } from "../../../schema/json.ts";
import { jsonEqual } from "../../../schema/json.ts";
import { declarationIn } from "../../catalogue/census/census.ts";
import { isHarmless } from "../../catalogue/census/gaps.ts";
import type { Collection } from "../../catalogue/collection.ts";
import { readInfo } from "../../catalogue/documents/info.ts";
import { escapeDollars, unescapeDollars } from "../../catalogue/documents/json-schema.ts";
import { infoId, splitRelease } from "../../common/names.ts";
import type { Id } from "../../stores/store.ts";
import type { WriteContext } from "../../write/context.ts";
import { editCollection } from "../../write/editor.ts";

const between = (least: number, most: number): JsonObject => ({ $gte: least, $lte: most });
const FULL_TROPICAL: JsonObject[] = [
  { RANK: 3, N_PHP: between(3, 6) },
  { RANK: 4, N_PHP: 4 },
];

/** The sentences that those seeds wrote once all their objects were stored. This table never changes. */
const RANGES = new Map<unknown, JsonObject[]>([
  ["Every matroid on 1 to 8 elements, of every rank, once up to isomorphism.", [{ N_ELEMENTS: between(1, 8) }]],
  ["Every matroid on 1 to 9 elements, of every rank, once up to isomorphism.", [{ N_ELEMENTS: between(1, 9) }]],
  ["A selection, which is complete for nothing. No two entries are isomorphic.", []],
  [
    "Every uniform oriented matroid of rank 3 on 4 to 8 elements, once up to relabelling and reorientation.",
    [{ RANK: 3, UNIFORM: true, N_ELEMENTS: between(4, 8) }],
  ],
  ["Every smooth reflexive polytope of dimension 1 to 5, once up to lattice equivalence.", [{ DIM: between(1, 5) }]],
  ["Every smooth reflexive polytope of dimension 1 to 6, once up to lattice equivalence.", [{ DIM: between(1, 6) }]],
  [
    "Every full-dimensional 0/1-polytope of dimension 2 to 4, once up to the symmetries of the cube.",
    [{ DIM: between(2, 4) }],
  ],
  ["Complete, up to relabelling, for (n, d) = (3, 3), (4, 3) and (5, 3).", [{ RANK: 3, N_PHP: between(3, 5) }]],
  ["Complete, up to relabelling, for (n, d) = (3, 3), (4, 3), (5, 3), (6, 3) and (4, 4).", FULL_TROPICAL],
  [
    "Complete in general position, up to relabelling, for (n, d) = (4, 4), and for d = 3 with n from 3 to 6.",
    FULL_TROPICAL,
  ],
  [
    "Complete, up to isomorphism, for closed connected surfaces with at most 8 vertices.",
    [{ N_VERTICES: { $lte: 8 } }],
  ],
]);

/** How the `completeness` or the `short_description` of each census began. This table never changes either. */
const CLASSES: [RegExp, JsonObject][] = [
  [/^Every matroid on (1 to \d elements|a small ground set)/, censusClasses.matroids],
  [
    /^(Every (uniform|simple) oriented matroid of rank 3|Small oriented matroids, up to)/,
    censusClasses.orientedMatroids,
  ],
  [
    /^(Every smooth reflexive polytope of|The smooth reflexive lattice polytopes of small)/,
    censusClasses.smoothReflexive,
  ],
  [/^(Every reflexive polytope of dimension 2|The reflexive polygons and 3-polytopes)/, censusClasses.reflexive],
  [
    /^(Every lattice polytope with a lattice volume|The lattice polytopes of small volume)/,
    censusClasses.latticePolytopes,
  ],
  [/^(Every full-dimensional 0\/1-polytope|The full-dimensional 0\/1-polytopes)/, censusClasses.zeroOnePolytopes],
  [/^(Every 3-polytope with at most|The combinatorial types of 3-polytopes)/, censusClasses.threePolytopes],
  [
    /^(Complete, up to relabelling, for \(n, d\)|Tropical oriented matroids in general position, up to)/,
    censusClasses.genericTropical,
  ],
  [
    /^(Complete in general position|Tropical oriented matroids in general position that no)/,
    censusClasses.nonRealisableTropical,
  ],
  [
    /^(Complete, up to isomorphism, for closed connected surfaces|Triangulated closed surfaces)/,
    censusClasses.surfaces,
  ],
  [
    /^(Complete, up to isomorphism, for closed connected 3-manifolds|Triangulated closed 3-manifolds)/,
    censusClasses.threeManifolds,
  ],
];

/** The documentation of a release changes too. Its objects, and so its digest, do not. */
export async function declareEarlierSeeds(context: WriteContext): Promise<void> {
  for (const collection of await context.catalogue.allWithReleases()) {
    const { name, state } = collection;
    if (state.adopting || state.census?.restricted_to) continue;
    const { documentation } = await readInfo(context.store, name);
    const range = await rangeOf(context, collection, documentation);
    const texts = [documentation.completeness, documentation.short_description];
    const [, counts] = CLASSES.find(([pattern]) => texts.some((text) => pattern.test(`${text}`))) ?? [];
    const declared = { ...(range?.length && escapeDollars(counts ?? {})), ...documentation };
    // An earlier version may have stored the declaration as mere documentation, as when it pulled a newer census.
    if (jsonEqual(range, state.completeFor) && jsonEqual(declarationIn(unescapeDollars(declared)), state.census))
      continue;
    await editCollection(context, collection, undefined, async (editor) => {
      const { revision, gaps } = editor.state;
      const stored = (await readInfo(editor.transaction, name)).documentation;
      if (!jsonEqual(stored, documentation) || (!state.completeFor && revision !== state.revision)) return;
      await editor.putInfo(infoId(splitRelease(name).live), {
        ...declared,
        ...(range && { complete_for: escapeDollars(range) }),
      });
      editor.state.gaps = gaps;
    });
  }
}

/**
 * The range that the census should have. It gets none from its words if somebody has removed or rewritten an object, or if
 * it is a copy, whose history does not show that. `polyvault seed` can prove one.
 */
async function rangeOf(
  context: WriteContext,
  collection: Collection,
  documentation: JsonObject,
): Promise<JsonObject[] | undefined> {
  const { completeFor, release } = collection.state;
  const inWords = RANGES.get(documentation.completeness);
  // The smooth reflexive polytopes were claimed from dimension 0 on.
  const claimsPoint = [5, 6].some(
    (most) => jsonEqual(completeFor, [{ DIM: { $lte: most } }]) && jsonEqual(inWords, [{ DIM: between(1, most) }]),
  );
  if (completeFor) return claimsPoint ? inWords : completeFor;
  return inWords && !release && !documentation.pulled_from && (await isUntouched(context, collection))
    ? inWords
    : undefined;
}

/** Whether all revisions after the first are upgrades and added properties, which leave an object what it is. */
function isUntouched({ store }: WriteContext, collection: Collection): Promise<boolean> {
  return store.snapshot(async (snapshot) => {
    const revised = new Set<Id>();
    for await (const { id, revision, change } of snapshot.allHistory(collection)) {
      if (revision > 1 && !isHarmless(change)) return false;
      revised.add(id);
    }
    const ids = [...revised];
    for (let from = 0; from < ids.length; from += 500) {
      const objects = await snapshot.objects(collection, ids.slice(from, from + 500));
      if (!objects.every(({ change }) => isHarmless(change))) return false;
    }
    return true;
  });
}
