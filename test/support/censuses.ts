/** Small parts of the bundled censuses, with their own generators, properties and classes. */
import { CensusLoader } from "../../seed/census-loader.ts";
import { censuses } from "../../seed/censuses.ts";
import { describeCensus } from "../../seed/describe.ts";

const upTo = (most) => ({ $gte: 1, $lte: most });
const matroidParts = (most) =>
  Array.from({ length: most }, (_, n) => Array.from({ length: n + 2 }, (_, r) => `n${n + 1}r${r}`));

/** By the end of its name: the parts, and the range that they cover. */
export const smallCensuses = {
  Small: [matroidParts(7).flat(), [{ N_ELEMENTS: upTo(7) }]],
  Oriented: [
    [4, 5, 6, 7].map((n) => `uniform_n${n}r3`),
    [{ RANK: 3, UNIFORM: true, N_ELEMENTS: { $gte: 4, $lte: 7 } }],
  ],
  SmoothReflexive: [["1D.0", "2D.0", "3D.0"], [{ DIM: upTo(3) }]],
  SmallVolume: [
    ["2d.1-15", "3d.1-4"],
    [
      { DIM: 2, LATTICE_VOLUME: { $lte: 15 } },
      { DIM: 3, LATTICE_VOLUME: { $lte: 4 } },
    ],
  ],
  "01Polytopes": [["2d", "3d"], [{ DIM: { $gte: 2, $lte: 3 } }]],
  ThreePolytopes: [["04v", "05v", "06v", "07v", "08v"], [{ N_VERTICES: { $lte: 8 } }]],
  Generic: [["n3.d3", "n4.d3"], [{ RANK: 3, N_PHP: { $gte: 3, $lte: 4 } }]],
  Surfaces: [["n4", "n5", "n6", "n7", "n8"], [{ N_VERTICES: { $lte: 8 } }]],
};

export const censusNamed = (name) => censuses.find(({ collection }) => collection.endsWith(`.${name}`));

export function generated(name) {
  return smallCensuses[name][0].flatMap((part) => [...censusNamed(name).generate(part)]);
}

/** Stores objects as a seed of the named census would, and returns the collection's name. */
export async function seedSmall(
  server,
  name,
  { objects = generated(name), range = smallCensuses[name][1], collection } = {},
) {
  const census = { ...censusNamed(name), ...(collection && { collection }), completeFor: () => range };
  const context = server.vault.context();
  await describeCensus(context, census);
  const refuse = ({ cause }) => {
    throw new Error(cause);
  };
  const loader = new CensusLoader(context, census, () => undefined, refuse);
  await loader.add(objects.map((object) => JSON.stringify(object)));
  await loader.finish();
  await describeCensus(context, census, false);
  return census.collection;
}
