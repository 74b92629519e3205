import { expect, test } from "vitest";
import { formats, writableFormats } from "../../formats/index.ts";
import { converted, examined, POLYTOPE, read } from "./support.ts";

const polytope = (_id, properties) => ({ _id, _type: POLYTOPE, ...properties });
const matroid = (_id, N_ELEMENTS, properties) => ({ _id, _type: "matroid::Matroid", N_ELEMENTS, ...properties });
const BOX = [
  [0, 1, 0, 0],
  [0, 0, 1, 0],
  [0, 0, 0, 1],
  [1, -1, 0, 0],
  [2, 0, -1, 0],
  [3, 0, 0, -1],
];
const objects = [
  polytope("box", { INEQUALITIES: BOX }),
  polytope("two words", {
    POINTS: [
      [2, 0, 0, 0],
      [1, 1, 0, 0],
      [1, 0, 1, 0],
      [1, 1, 1, 13],
    ],
  }),
  polytope("thirds", {
    POINTS: [
      [1, 0, 0, 0],
      [1, "1/3", 0, 0],
      [1, 0, "-1/4", 0],
      [1, 0, 0, "1/7"],
    ],
  }),
  polytope("flat", { INEQUALITIES: BOX, EQUATIONS: [[1, -1, -1, 0]] }),
  polytope("unbounded", {
    POINTS: [
      [1, "1/2", 0, 0],
      [1, 1, 1, 0],
      [0, 0, "2/3", 0],
    ],
    INPUT_LINEALITY: [[0, 0, 0, 1]],
  }),
  polytope("plane", { INEQUALITIES: [{ cols: 4 }], EQUATIONS: [[1, 1, 1, 1]] }),
  polytope("empty", { VERTICES: [{ cols: 3 }] }),
  matroid("last is a loop", 4, { CIRCUITS: [[0, 1, 2], [3]] }),
  matroid("uniform", 3, { BASES: [[0], [1], [2]], LABELS: ["a", "b", "c"] }),
  matroid("rank 0", 2, { BASES: [[]] }),
  {
    _id: "line",
    _type: "matroid::OrientedMatroid",
    VECTORS: [
      [1, 0],
      [1, 2],
      [1, 1],
      [-1, -1],
    ],
  },
  { _id: "a path", _type: "topaz::SimplicialComplex", INPUT_FACES: [[1, 2, 4], [4, 7], [9]] },
];

/** What each format cannot express, beyond the types that it does not hold. */
const unbounded = ["unbounded", "plane", "empty"];
const inexpressible = {
  palp: ["thirds", "flat", ...unbounded],
  off: ["flat", ...unbounded],
  topcom: unbounded,
  points: unbounded,
};

const GEOMETRY = ["VOLUME", "CENTROID", "DIM", "LINEALITY_DIM"];
const summary = (document) => {
  const completed = examined(document, GEOMETRY);
  return [completed.forms, ...GEOMETRY.map((name) => completed[name])];
};

test.each(writableFormats)(
  "objects that are written as %s and read back are equivalent, or are refused",
  async (to) => {
    const holds = ({ _type }) => formats[to].writing.types?.includes(_type) ?? true;
    const fitting = objects.filter((object) => holds(object) && !inexpressible[to]?.includes(object._id));
    for (const object of objects.filter((other) => !fitting.includes(other)))
      await expect(converted(JSON.stringify(object), to), object._id).rejects.toMatchObject({ code: "invalid_file" });
    // A TOPCOM file has either points or chirotopes.
    const files = to === "topcom" ? Object.values(groupedByType(fitting)) : [fitting];
    for (const group of [...files, ...fitting.map((object) => [object])]) {
      const { N_ELEMENTS: elements, RANK: rank } = examined(group[0], ["RANK"]);
      const text = await converted(JSON.stringify(group), to);
      const back = await read(text, { format: to, ...(to !== "bases" && { elements, rank }) });
      expect(back.map(summary), `${text}`).toEqual(group.map(summary));
      if (!/topcom|revlex|points|facets|bases/.test(to))
        expect(back.map(({ _id }) => _id)).toEqual(group.map(({ _id }) => _id));
    }
  },
);

function groupedByType(list) {
  const groups = {};
  for (const object of list) groups[object._type] = [...(groups[object._type] ?? []), object];
  return groups;
}

test.each(["polymake", "oscar", "csv", "parquet", "cdd", "normaliz", "palp", "off"])(
  "our %s needs no option to be read",
  async (to) => {
    expect((await read(await converted(JSON.stringify(objects[0]), to))).map(summary)).toEqual([summary(objects[0])]);
  },
);

test("the faces of an OFF file run counterclockwise from outside, so their signed cones add up to the volume", async () => {
  const [sizes, ...rows] = (await converted(JSON.stringify(objects[0]), "off"))
    .split("\n")
    .filter((line) => /^\d/.test(line))
    .map((line) => line.split(" ").map(Number));
  expect(sizes).toEqual([8, 6, 12]);
  const determinant = (a, b, c) =>
    a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
  const cones = rows
    .slice(8)
    .map(([, a, b, c, d]) => determinant(rows[a], rows[b], rows[c]) + determinant(rows[a], rows[c], rows[d]));
  expect(cones.reduce((sum, cone) => sum + cone) / 6).toBe(1 * 2 * 3);
});

test("a file that its program cannot load says so", async () => {
  const details = [];
  const onNotice = ({ code, detail }) => details.push(`${code} ${detail}`);
  await converted(JSON.stringify(objects), "polymake", { onNotice });
  await converted(JSON.stringify(objects.slice(0, 2)), "cdd", { onNotice });
  expect(details).toEqual([
    expect.stringMatching(/^not_loadable polymake has no type matroid::OrientedMatroid/),
    expect.stringMatching(/^not_loadable cdd or lrs expects one object/),
  ]);
});
