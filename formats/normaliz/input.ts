/** Collects the input types of one Normaliz file, and makes the polyhedron that they describe. */
import type { JsonObject } from "../../schema/json.ts";
import { Exact } from "../../schema/numbers.ts";
import { RELATIONS, readConstraint } from "../input/constraints.ts";
import { type Numbers, negated } from "../input/numbers.ts";
import { fromConstraints, fromGenerators } from "../polyhedra.ts";
import { readMatrix, readVector, type Tokens } from "./tokens.ts";

/** For each type of matrix, the list that its rows join, and how many more columns than `amb_space` it has. */
const MATRICES = new Map<string, [list: "points" | "rays" | "lines" | "inequalities" | "equations", extra: number]>([
  ["polytope", ["points", -1]],
  ["vertices", ["points", 1]],
  ["cone", ["rays", 0]],
  ["subspace", ["lines", 0]],
  ["inequalities", ["inequalities", 0]],
  ["inhom_inequalities", ["inequalities", 1]],
  ["equations", ["equations", 0]],
  ["inhom_equations", ["equations", 1]],
]);
const OTHERS = ["constraints", "hom_constraints", "nonnegative", "signs", "grading", "dehomogenization"];
export const INPUT_TYPES = [...MATRICES.keys(), ...OTHERS];

export class Input {
  private readonly tokens: Tokens;
  private readonly numbers: Numbers;
  /** Undefined after `amb_space auto`, until the first matrix shows it. */
  private dimension: number | undefined;
  private readonly given = new Set<string>();
  /** In polymake's homogeneous coordinates. */
  private readonly rows: Record<string, string[][]> = {
    points: [],
    rays: [],
    lines: [],
    inequalities: [],
    equations: [],
  };
  /** The linear form that is 1 on the polyhedron, where the rest of the input describes the cone over it. */
  private level: string[] | undefined;

  constructor(tokens: Tokens, numbers: Numbers, dimension: number | undefined) {
    this.tokens = tokens;
    this.numbers = numbers;
    this.dimension = dimension;
  }

  async read(type: string): Promise<void> {
    const { tokens, numbers } = this;
    this.given.add(type);
    const matrix = MATRICES.get(type);
    if (matrix) {
      const [list, extra] = matrix;
      for (const row of await readMatrix(tokens, numbers, this.dimension && this.dimension + extra))
        this.rows[list].push(this.homogeneous(type, this.checked(row, extra)));
    } else if (type.endsWith("constraints")) await this.readConstraints(type === "constraints");
    else if (type !== "nonnegative") {
      const vector = this.checked(await readVector(tokens, numbers, this.dimension), 0);
      if (type === "signs") this.addSigns(vector);
      else if (type === "dehomogenization" || !this.level) this.level = vector;
    }
  }

  /** `orthantByDefault` is Normaliz's rule that constraints without any inequality mean x ≥ 0. */
  polyhedron(orthantByDefault: boolean): JsonObject {
    const { given, rows, dimension } = this;
    const any = (...types: string[]): boolean => types.some((type) => given.has(type));
    const generated = any("polytope", "vertices", "cone", "subspace");
    const constrained = [...given].some((type) => /equa|constraints|signs|nonnegative/.test(type));
    if (dimension === undefined || generated === constrained || (given.has("polytope") && given.size > 1))
      throw this.tokens.lines.error(
        `the input types must be a polytope, or generators, or constraints, but are: ${[...given].join(", ") || "none"}`,
      );
    if (given.has("polytope")) return fromGenerators(dimension, rows.points);
    if (any("nonnegative") || (constrained && orthantByDefault && rows.inequalities.length === 0))
      this.addSigns(new Array(dimension).fill("1"));
    const inhomogeneous = any("vertices", "inhom_inequalities", "inhom_equations", "constraints");
    const column = this.level && !inhomogeneous ? this.levelColumn(this.level) : undefined;
    // The cone over a polyhedron has its homogenising coordinate in that column, and no constant terms.
    const placed = (list: string[][]): string[][] =>
      column === undefined ? list : list.map((row) => row.with(0, row[column]).toSpliced(column, 1));
    const width = column === undefined ? dimension + 1 : dimension;
    return generated
      ? fromGenerators(width, placed([...rows.points, ...rows.rays]), placed(rows.lines))
      : fromConstraints(width, placed(rows.inequalities), placed(rows.equations));
  }

  private levelColumn(level: string[]): number {
    if (level.filter((entry) => entry !== "0").join() === "1") return level.indexOf("1") + 1;
    throw this.tokens.lines.error("a cone's grading or dehomogenization is read only if it is a unit vector");
  }

  private checked(row: string[], extra: number): string[] {
    this.dimension ??= row.length - extra;
    if (row.length === this.dimension + extra && this.dimension > 0) return row;
    throw this.tokens.lines.error(`a row has ${row.length} numbers, but must have ${this.dimension + extra}`);
  }

  /** Normaliz puts a constant term, and a vertex's denominator, last. */
  private homogeneous(type: string, row: string[]): string[] {
    if (type.startsWith("inhom")) return [row.at(-1) as string, ...row.slice(0, -1)];
    if (type !== "vertices") return [type === "polytope" ? "1" : "0", ...row];
    if (row.at(-1) === "1") return ["1", ...row.slice(0, -1)];
    const entries = row.map((entry) => this.numbers.exact(entry));
    const { numerator, denominator } = entries.pop() as Exact;
    if (numerator <= 0n) throw this.tokens.lines.error("a vertex must end with a positive denominator");
    return [
      "1",
      ...entries.map((x) => this.numbers.written(new Exact(x.numerator * denominator, x.denominator * numerator))),
    ];
  }

  private addSigns(signs: string[]): void {
    for (const [i, sign] of signs.entries())
      if (sign !== "0") this.rows.inequalities.push(this.numbers.zeros(signs.length + 1).with(i + 1, sign));
  }

  /** Each is `1 2 <= 3`, or with `symbolic` it is `x[1] + 2x[2] <= 3;`. A homogeneous one ends in its last variable. */
  private async readConstraints(inhomogeneous: boolean): Promise<void> {
    const { tokens, numbers, dimension } = this;
    const count = numbers.count(await tokens.take("the number of constraints"), "the number of constraints");
    const symbolic = await tokens.skip("symbolic");
    if (dimension === undefined) throw tokens.lines.error("constraints need a number after amb_space");
    for (let i = 0; i < count; i++) {
      if (symbolic) {
        const text = (await tokens.until(";", numbers)).join("");
        const { row, isEquation } = readConstraint(text, dimension, numbers, tokens.lines);
        this.rows[isEquation ? "equations" : "inequalities"].push(row);
        continue;
      }
      const left = await readVector(tokens, numbers, inhomogeneous ? dimension : dimension - 1);
      const relation = await tokens.take("the relation of a constraint");
      const direction = RELATIONS.get(relation);
      if (direction === undefined) throw tokens.lines.unexpected("one of <=, >= and =", relation);
      const right = negated(numbers.rational(await tokens.take("the right side of a constraint")));
      const row = inhomogeneous ? [right, ...left] : ["0", ...left, right];
      this.rows[direction === 0 ? "equations" : "inequalities"].push(direction < 0 ? row.map(negated) : row);
    }
  }
}
