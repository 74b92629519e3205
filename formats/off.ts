/** Geomview's OFF: the numbers of vertices, faces and edges, then the vertices, then each face as a cycle of them. */
import { InvalidObject } from "../schema/errors.ts";
import { readIncidences } from "../schema/forms.ts";
import { Exact } from "../schema/numbers.ts";
import { POLYTOPE } from "../schema/polytope/coordinates.ts";
import { convertedItem, idComment, linesOf } from "./documents.ts";
import type { FileItem, Format, Notify, Source, Writer } from "./format.ts";
import { fieldsOf, Lines } from "./input/lines.ts";
import { Numbers } from "./input/numbers.ts";
import { idInComment } from "./input/title.ts";
import { affinePoints, commonDenominator, times } from "./polyhedra.ts";

/** ST, C and N announce textures, colours and normals after each vertex, and n a dimension other than 3. */
const KEYWORD = /^((?:ST)?C?N?)(4?)(n?)OFF(?=$|[\s,;]*#|[\s,;]+(?:\d|$|binary))(.*)/i;
const SCALE = /^# coordinates multiplied by (\d{1,200})$/i;

async function* read({ text, notify, meter }: Source): AsyncGenerator<FileItem> {
  const lines = new Lines(text(), meter);
  for (let line = await lines.nextFilled(/^#/); line !== undefined; line = await lines.nextFilled(/^#/))
    yield await readPolytope(line, lines, notify);
}

async function readPolytope(first: string, lines: Lines, notify: Notify): Promise<FileItem> {
  const [start, numbers] = [lines.number, new Numbers(lines, notify)];
  const [, extras, homogeneous, , rest = first] = KEYWORD.exec(first) ?? [];
  if (homogeneous || /binary/i.test(rest)) throw lines.error("4OFF and binary OFF are not read");
  const anyDimension = /^\w*nOFF/.test(first);
  let id: string | undefined;
  let scale: bigint | undefined;
  const nextFields = async (what: string): Promise<string[]> => {
    for (;;) {
      const line = await lines.expect(what);
      if (line[0] !== "#") return fieldsOf(line.split("#", 1)[0]);
      id ??= idInComment(line);
      scale ??= BigInt(SCALE.exec(line)?.[1] ?? 0) || undefined;
    }
  };
  const sizes = fieldsOf(rest.split("#", 1)[0]);
  while (sizes.length < (anyDimension ? 3 : 2)) sizes.push(...(await nextFields("the number of vertices")).slice(0, 4));
  const dimension = anyDimension ? numbers.count(sizes.shift(), "the dimension") : 3;
  const vertexCount = numbers.count(sizes[0], "the number of vertices");
  const faceCount = numbers.count(sizes[1], "the number of faces");
  if (vertexCount === 0) throw lines.error("there are no vertices");
  const POINTS: string[][] = [];
  while (POINTS.length < vertexCount) {
    const fields = await nextFields(`vertex ${POINTS.length + 1} of ${vertexCount}`);
    const row = numbers.row((extras ? fields.slice(0, dimension) : fields).join(" "), dimension);
    POINTS.push([
      "1",
      ...row.map((entry) => (scale ? numbers.written(dividedBy(numbers.exact(entry), scale)) : entry)),
    ]);
  }
  for (let face = 1; face <= faceCount; face++) {
    const [size, ...entries] = await nextFields(`face ${face} of ${faceCount}`);
    const length = numbers.count(size, "the number of vertices of a face");
    const corners = entries.slice(0, length).filter((corner) => /^\d+$/.test(corner) && Number(corner) < vertexCount);
    if (corners.length < length)
      throw lines.unexpected(`${length} vertices from 0 to ${vertexCount - 1}`, entries.join(" "));
  }
  notify("interpreted", "An OFF file is read as the convex hull of its vertices, whatever faces it lists.");
  return convertedItem(start, POLYTOPE, { POINTS }, id);
}

const dividedBy = (number: Exact, divisor: bigint): Exact => new Exact(number.numerator, number.denominator * divisor);

/** The digits of a number whose denominator divides a power of 10. */
function decimal({ numerator, denominator }: Exact): string {
  let places = 0;
  while (10n ** BigInt(places) % denominator !== 0n) places++;
  const scaled = (numerator * 10n ** BigInt(places)) / denominator;
  const digits = `${scaled < 0n ? -scaled : scaled}`.padStart(places + 1, "0");
  const point = digits.length - places;
  return `${scaled < 0n ? "-" : ""}${digits.slice(0, point)}${places > 0 ? "." : ""}${digits.slice(point)}`;
}

/** The vertices of a facet in their order around it, counterclockwise as seen from outside. */
function cycleOf(facet: number[], stars: number[][], points: bigint[][]): number[] {
  const adjacent = (a: number, b: number): boolean => stars[a].filter((f) => stars[b].includes(f)).length === 2;
  const cycle = [facet[0]];
  while (cycle.length < facet.length) {
    const next = facet.find((v) => v !== cycle.at(-2) && v !== cycle.at(-1) && adjacent(cycle.at(-1) as number, v));
    if (next === undefined) throw new InvalidObject("VERTICES_IN_FACETS are not those of a polytope");
    cycle.push(next);
  }
  const inner = points.findIndex((_, v) => !facet.includes(v));
  const [a, b, c] = [cycle[1], cycle[2], inner].map((v) => points[v].map((x, i) => x - points[cycle[0]][i]));
  const volume = [0, 1, 2].reduce(
    (sum, i) => sum + c[i] * (a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]),
    0n,
  );
  return volume < 0n ? cycle : cycle.reverse();
}

function writer(notify: Notify): Writer {
  return {
    write({ document }) {
      const points = affinePoints(document, ["VERTICES", "LINEALITY_SPACE"]);
      if (points[0].length !== 3 || document.DIM !== 3)
        throw new InvalidObject("OFF is written only for polytopes of dimension 3 in 3-space");
      const facets = readIncidences(document.VERTICES_IN_FACETS, "VERTICES_IN_FACETS").rows;
      const stars = points.map((): number[] => []);
      for (const [f, facet] of facets.entries()) for (const vertex of facet) stars[vertex]?.push(f);
      const [common, scale] = [commonDenominator(points.flat()), commonDenominator(points.flat(), [2n, 5n])];
      const integral = points.map((point) => point.map((entry) => times(entry, common).numerator));
      if (scale > 1n)
        notify("rescaled", "OFF has only decimals, so some polytopes were enlarged. A comment gives each factor.");
      return [
        `OFF\n${idComment(document, "#")}${scale > 1n ? `# coordinates multiplied by ${scale}\n` : ""}`,
        `${points.length} ${facets.length} ${points.length + facets.length - 2}\n`,
        linesOf(points.map((point) => point.map((entry) => decimal(times(entry, scale))))),
        linesOf(facets.map((facet) => [facet.length, ...cycleOf(facet, stars, integral)])),
      ].join("");
    },
  };
}

export const off: Format = {
  help: "Geomview's OFF files, read as the convex hull of their vertices.",
  endings: ["off"],
  firstLine: KEYWORD,
  recognise: (start) => KEYWORD.test(start.trimStart().split("\n", 1)[0].trim()) && "certain",
  read,
  writing: {
    ending: "off",
    types: [POLYTOPE],
    needs: () => ["VERTICES", "LINEALITY_SPACE", "VERTICES_IN_FACETS", "DIM"],
    singleFor: "A viewer of OFF files",
    start: writer,
  },
};
