/**
 * Convex hulls of a few lattice points in machine integers, for census searches that build millions of them. A point
 * is a homogeneous row `[1, x1, …, xd]`, and a set of points is a bit mask of their positions.
 */
import { machineGcd } from "../../arithmetic/machine.ts";
import { countBits, lowestBit } from "../../common/bits.ts";
import { TooLarge } from "../../errors.ts";

export type Row = readonly number[];

/** With these limits every determinant of homogeneous points is below 5! × 2^44, and so is exact. */
const MAX_COORDINATE = 2 ** 11;
const MAX_DIMENSION = 4;
const MAX_POINTS = 30;

export function checkSmall(coordinate: number, limit = MAX_COORDINATE): number {
  if (Math.abs(coordinate) <= limit) return coordinate;
  throw new TooLarge(`A census search met the coordinate ${coordinate}; the limit is ${limit}`);
}

function checkPoint(point: Row): void {
  for (let i = 1; i < point.length; i++) checkSmall(point[i]);
}

export function valueAt(inequality: Row, point: Row): number {
  let sum = 0;
  for (let i = 0; i < point.length; i++) sum += inequality[i] * point[i];
  return sum;
}

/** The sets of columns by their size, and room for the minor of each. */
const minors = new Float64Array(2 ** (MAX_DIMENSION + 1));
const COLUMN_SETS = Array.from({ length: MAX_DIMENSION + 1 }, (_, size) =>
  [...minors.keys()].filter((columns) => countBits(columns) === size),
);

/** The linear function that takes a point to its determinant with the chosen points, by Laplace's expansion. */
function cofactors(points: readonly Row[], chosen: number): number[] {
  const all = (1 << points[0].length) - 1;
  minors[0] = 1;
  for (let rest = chosen, size = 1; rest !== 0; rest &= rest - 1, size++) {
    const point = points[lowestBit(rest)];
    for (const columns of COLUMN_SETS[size]) {
      if (columns > all) break;
      let minor = 0;
      for (let left = columns; left !== 0; left &= left - 1) {
        minor = point[lowestBit(left)] * minors[columns ^ (left & -left)] - minor;
      }
      minors[columns] = minor;
    }
  }
  return points[0].map((_, column) => (column & 1 ? 0 - minors[all ^ (1 << column)] : minors[all ^ (1 << column)]));
}

/** A simplex of the boundary. Its inequality takes a point to the signed lattice volume of the pyramid over it. */
interface Cell {
  corners: number;
  inequality: Row;
}

export interface SmallFacet {
  /** Primitive, so its values are lattice distances. */
  inequality: Row;
  points: number;
}

/** A full-dimensional polytope with a triangulated boundary, which grows by the beneath-beyond method. */
export class SmallHull {
  /** The vertices, and perhaps some points that were vertices before others were added. */
  readonly points: readonly Row[];
  /** The lattice volume. */
  readonly volume: number;
  readonly #cells: readonly Cell[];
  #facets: SmallFacet[] | undefined;

  private constructor(points: readonly Row[], cells: readonly Cell[], volume: number) {
    this.points = points;
    this.#cells = cells;
    this.volume = volume;
  }

  /** Undefined unless the points span the space. */
  static of(points: readonly Row[]): SmallHull | undefined {
    if (points[0].length > MAX_DIMENSION + 1) throw new TooLarge(`A small hull has a dimension up to ${MAX_DIMENSION}`);
    points.forEach(checkPoint);
    const corners: Row[] = [];
    for (const point of points) {
      if (corners.length < point.length && !isIndependent(corners, corners.push(point))) corners.pop();
    }
    if (corners.length < points[0].length) return undefined;
    const all = (1 << corners.length) - 1;
    const cells = corners.map((corner, i) => cellFacing(corners, all ^ (1 << i), corner));
    const simplex = new SmallHull(corners, cells, valueAt(cells[0].inequality, corners[0]));
    return points.reduce((hull, point) => hull.with(point), simplex);
  }

  /** The lattice volume of the hull with one more point. */
  volumeWith(point: Row): number {
    const cells = this.#cells;
    let { volume } = this;
    for (let i = 0; i < cells.length; i++) {
      const value = valueAt(cells[i].inequality, point);
      if (value < 0) volume -= value;
    }
    return volume;
  }

  with(point: Row): SmallHull {
    checkPoint(point);
    const volume = this.volumeWith(point);
    if (volume === this.volume) return this;
    if (this.points.length === MAX_POINTS) throw new TooLarge(`A small hull has at most ${MAX_POINTS} points`);
    const points = [...this.points, point];
    const kept: Cell[] = [];
    const visible: Cell[] = [];
    for (const cell of this.#cells) (valueAt(cell.inequality, point) < 0 ? visible : kept).push(cell);
    for (const cell of visible) {
      for (let rest = cell.corners; rest !== 0; rest &= rest - 1) {
        const ridge = cell.corners ^ (rest & -rest);
        let sides = 0;
        for (let i = 0; i < visible.length; i++) if ((visible[i].corners & ridge) === ridge) sides++;
        if (sides === 2) continue;
        kept.push(cellFacing(points, ridge | (1 << this.points.length), points[lowestBit(rest)]));
      }
    }
    return new SmallHull(points, kept, volume);
  }

  get facets(): readonly SmallFacet[] {
    if (this.#facets) return this.#facets;
    const facets: SmallFacet[] = [];
    for (const { corners, inequality } of this.#cells) {
      if (facets.some((facet) => (facet.points & corners) === corners)) continue;
      let points = 0;
      for (let i = 0; i < this.points.length; i++) if (valueAt(inequality, this.points[i]) === 0) points |= 1 << i;
      const divisor = inequality.reduce(machineGcd);
      facets.push({ inequality: divisor === 1 ? inequality : inequality.map((entry) => entry / divisor), points });
    }
    this.#facets = facets;
    return facets;
  }

  /** A point is a vertex if no other point lies on all of its facets. */
  get vertices(): Row[] {
    const { facets } = this;
    return this.points.filter((_, i) => {
      let common = -1;
      for (const { points } of facets) if ((points >> i) & 1) common &= points;
      return common === 1 << i;
    });
  }
}

/** The cell on some corners, with an inequality that is positive at a point inside. */
function cellFacing(points: readonly Row[], corners: number, inside: Row): Cell {
  const normal = cofactors(points, corners);
  return { corners, inequality: valueAt(normal, inside) > 0 ? normal : normal.map((entry) => 0 - entry) };
}

/** Whether the first `count` points are independent, given that those before the last are. */
function isIndependent(points: readonly Row[], count: number): boolean {
  const width = points[0].length;
  if (count === width) return valueAt(cofactors(points, (1 << (count - 1)) - 1), points[count - 1]) !== 0;
  cofactors(points, (1 << count) - 1);
  return COLUMN_SETS[count].some((columns) => columns < 1 << width && minors[columns] !== 0);
}
