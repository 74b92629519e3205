/**
 * Decides exactly whether formulas can hold together.
 *
 * The search keeps some facts, and values that meet them. It takes a disjunction that these values break, and tries each
 * of its parts as one more fact. So a formula that the values never break costs almost nothing.
 */
import { floorDivide, unitVector } from "../arithmetic/index.ts";
import {
  anyOf,
  type Choice,
  type Formula,
  type Inequality,
  inequality,
  type Junction,
  type Unknown,
} from "./formula.ts";
import { maximise } from "./simplex.ts";

/** The state of a subject unless a fact rules it out. */
export const ABSENT = "absent";

/** How much work the searches that share it may still do, in entries of linear programs and in tested formulas. */
export interface Effort {
  left: number;
}

/** An unknown that is not listed is zero. */
interface Point {
  numerators: Map<string, bigint>;
  denominator: bigint;
}

interface Facts {
  choices: Map<string, Choice>;
  inequalities: Inequality[];
  /** The disjunctions of which no part has been chosen yet. */
  open: Junction[];
}

const allows = ({ states, except }: Choice, state: string | undefined): boolean =>
  (state !== undefined && states.includes(state)) !== except;

function both(a: Choice, b: Choice): Choice {
  if (a.except && b.except) return { ...a, states: [...a.states, ...b.states] };
  const [listed, other] = a.except ? [b, a] : [a, b];
  return { ...listed, states: listed.states.filter((state) => allows(other, state)) };
}

/** Undefined stands for a state that no formula names. */
function stateUnder(known: Choice | undefined): string | undefined {
  return !known || allows(known, ABSENT) ? ABSENT : known.except ? undefined : known.states[0];
}

function holdsAt({ terms, constant, strict }: Inequality, { numerators, denominator }: Point): boolean {
  const value = terms.reduce(
    (sum, [factor, { name }]) => sum + factor * (numerators.get(name) ?? 0n),
    constant * denominator,
  );
  return strict ? value > 0n : value >= 0n;
}

/** Whether two bounds on one unknown leave no room between them. Most dead ends are seen so, without a linear program. */
function clash(a: Inequality, b: Inequality): boolean {
  if (a.terms.length > 1 || b.terms.length > 1) return false;
  const [[[s, x]], [[t, y]]] = [a.terms, b.terms];
  return x.name === y.name && s > 0n !== t > 0n && (s > 0n ? 1n : -1n) * (s * b.constant - t * a.constant) < 0n;
}

/** The facts with one more, or undefined if they plainly contradict it. */
function withFact(facts: Facts, formula: Formula): Facts | undefined {
  const [choices, inequalities] = [new Map(facts.choices), [...facts.inequalities]];
  const opened: Junction[] = [];
  const add = (part: Formula): boolean => {
    if (part.kind === "inequality")
      return !inequalities.some((other) => clash(part, other)) && inequalities.push(part) > 0;
    if (part.kind !== "choice") return part.kind === "and" ? part.of.every(add) : opened.push(part) > 0;
    const known = both(choices.get(part.subject) ?? part, part);
    choices.set(part.subject, known);
    return known.except || known.states.length > 0;
  };
  return add(formula) ? { choices, inequalities, open: [...opened, ...facts.open] } : undefined;
}

function unknownsIn(inequalities: Inequality[]): Unknown[] {
  return [
    ...new Map(inequalities.flatMap(({ terms }) => terms.map(([, unknown]) => [unknown.name, unknown]))).values(),
  ];
}

/** A rational solution. The strict inequalities must leave a common margin, which is the last variable and is maximised. */
function solve(inequalities: Inequality[], effort: Effort): Point | undefined {
  const columns = new Map(unknownsIn(inequalities).map(({ name }, i) => [name, i + 1]));
  const width = columns.size + 2;
  const rows = inequalities.map(({ terms, constant, strict }) => {
    const row = new Array<bigint>(width).fill(0n);
    for (const [factor, { name }] of terms) row[columns.get(name) as number] += factor;
    [row[0], row[width - 1]] = [constant, strict ? -1n : 0n];
    return row;
  });
  effort.left -= rows.length * width * width;
  if (effort.left < 0) return undefined;
  const marginAtMostOne = unitVector(width, 0).with(-1, -1n);
  const solution = maximise(unitVector(width, width - 1), { inequalities: [...rows, marginAtMostOne] });
  if (solution.status !== "optimal" || solution.numerator <= 0n) return undefined;
  const { point } = solution;
  return { numerators: new Map([...columns].map(([name, column]) => [name, point[column]])), denominator: point[0] };
}

/** For an integer whose value is a fraction: it lies below that, or above. */
function integerCut(inequalities: Inequality[], { numerators, denominator }: Point): Junction | undefined {
  const numeratorOf = ({ name }: Unknown): bigint => numerators.get(name) ?? 0n;
  const unknown = unknownsIn(inequalities).find((one) => one.isInteger && numeratorOf(one) % denominator !== 0n);
  if (!unknown) return undefined;
  const below = floorDivide(numeratorOf(unknown), denominator);
  return anyOf([inequality([[-1n, unknown]], below), inequality([[1n, unknown]], -below - 1n)]) as Junction;
}

/**
 * Whether some values make all the formulas true, or undefined if the effort ran out. Those of the `lemmas` that the search
 * had to look into are added to `consulted`: without the others, the formulas are as contradictory as with them.
 */
export function isSatisfiable(
  formulas: Formula[],
  lemmas: Formula[],
  effort: Effort,
  consulted = new Set<Formula>(),
): boolean | undefined {
  const search = (facts: Facts | undefined, last: Point): boolean => {
    if (!facts || effort.left < 0) return false;
    const { choices, inequalities, open } = facts;
    effort.left -= inequalities.length + choices.size;
    const point = inequalities.every((one) => holdsAt(one, last)) ? last : solve(inequalities, effort);
    if (!point) return false;
    const holds = (formula: Formula): boolean => {
      effort.left--;
      if (formula.kind === "inequality") return holdsAt(formula, point);
      if (formula.kind === "choice") return allows(formula, stateUnder(choices.get(formula.subject)));
      return formula.kind === "and" ? formula.of.every(holds) : formula.of.some(holds);
    };
    const broken =
      open.find((one) => !holds(one)) ?? lemmas.find((one) => !holds(one)) ?? integerCut(inequalities, point);
    if (!broken) return true;
    consulted.add(broken);
    const rest = { ...facts, open: open.filter((other) => other !== broken) };
    return (broken.kind === "or" ? broken.of : [broken]).some((part) => search(withFact(rest, part), point));
  };
  const nothing: Facts = { choices: new Map(), inequalities: [], open: [] };
  const found = search(withFact(nothing, { kind: "and", of: formulas }), { numerators: new Map(), denominator: 1n });
  return found || (effort.left < 0 ? undefined : false);
}
