/** Proves that every object of a class which meets a question lies in a range, by showing that no other can exist. */
import type { Formula } from "../../../math/lp/formula.ts";
import { type Effort, isSatisfiable } from "../../../math/lp/satisfiability.ts";
import { BY_DEFINITION, counterexamplesTo, type Theorem } from "../../../schema/theorems.ts";
import { conjuncts, type Filter, leaves, parseFilter } from "../filter.ts";
import { Quantities, type TypeAt } from "./quantities.ts";
import { formulaOf } from "./translation.ts";

/** The work after which a proof is given up. It takes some tens of milliseconds. */
const EFFORT = 1_000_000;

export class Prover {
  private readonly quantities: Quantities;
  private readonly inClass: Formula;
  private readonly outOfRange: Formula;
  private readonly theorems: Map<Formula, Theorem>;
  private readonly definitions: Formula[];

  constructor(
    private readonly restriction: Filter,
    range: Filter,
    theorems: Theorem[],
    typeAt: TypeAt,
  ) {
    this.quantities = new Quantities(typeAt);
    this.inClass = this.formula(restriction, true);
    this.outOfRange = this.formula(range, false);
    this.theorems = new Map(theorems.map((one) => [this.formula(parseFilter(counterexamplesTo(one)), false), one]));
    this.definitions = [...this.theorems].flatMap(([formula, { source }]) =>
      source === BY_DEFINITION ? [formula] : [],
    );
  }

  /** The theorems that a proof uses, of which none can be left out. Undefined means that no proof was found. */
  prove(question: Filter): Theorem[] | undefined {
    const effort = { left: EFFORT };
    const counterexample = [this.outOfRange, this.formula(question, true), this.inClass];
    if (isSatisfiable(counterexample, [], effort) === false) return [];
    const [all, consulted] = [[...this.theorems.keys()], new Set<Formula>()];
    if (isSatisfiable(counterexample, all, effort, consulted) !== false) return undefined;
    let needed = all.filter((theorem) => consulted.has(theorem));
    for (const theorem of needed.toReversed()) {
      const others = needed.filter((other) => other !== theorem);
      if (isSatisfiable(counterexample, others, effort) === false) needed = others;
    }
    return needed.map((formula) => this.theorems.get(formula) as Theorem);
  }

  /**
   * Whether the question asks for objects that are not of the class, so that finding none would say nothing. Only
   * definitions count here: a question that a theorem rules out is about the class, and has the answer "none".
   */
  leavesClass(question: Filter): boolean {
    const effort = { left: EFFORT };
    const asked = this.formula(question, true);
    const named = new Set(leaves(question).flatMap((leaf) => (leaf.kind === "field" ? [leaf.path.join(".")] : [])));
    // Among 3-polytopes, `DIM >= 3` asks for more than the class. Among non-empty matroids, `N_ELEMENTS <= 7` does not.
    const allowsOtherValue = (condition: Filter): boolean =>
      condition.kind === "field" &&
      condition.test.op === "$in" &&
      named.has(condition.path.join(".")) &&
      isSatisfiable([this.formula(condition, false), asked], [], effort) !== false;
    return (
      conjuncts(this.restriction).some(allowsOtherValue) ||
      [question, ...alternativesIn(question)].some((part) => this.excludesClass(part, effort))
    );
  }

  /** Whether the filter can be met, but not within the class. */
  private excludesClass(filter: Filter, effort: Effort): boolean {
    const formula = this.formula(filter, true);
    return (
      isSatisfiable([formula, this.inClass], this.definitions, effort) !== true &&
      isSatisfiable([formula], this.definitions, effort) !== false
    );
  }

  private formula(filter: Filter, truth: boolean): Formula {
    return formulaOf(filter, truth, this.quantities);
  }
}

/** The clauses of each `$or` that is not negated. */
function alternativesIn(filter: Filter): Filter[] {
  if (filter.kind !== "and" && filter.kind !== "or") return [];
  return [...(filter.kind === "or" ? filter.of : []), ...filter.of.flatMap(alternativesIn)];
}
