/** What is known about the documents in the middle of a pipeline, so that mistakes are refused there too. */
import { quote } from "../../schema/json.ts";
import { Problem } from "../common/problem.ts";
import { didYouMean } from "../common/spelling.ts";
import { type FieldFilter, type Filter, leaves } from "./filter.ts";
import { readLike } from "./meaning.ts";
import { type Path, someAt } from "./paths.ts";
import type { Scope } from "./scope.ts";
import { Class, classOf, type Value, type ValueObject } from "./values.ts";

const startsWith = (path: Path, prefix: Path): boolean => prefix.every((key, i) => path[i] === key);
const overlaps = (a: Path, b: Path): boolean => startsWith(a, b) || startsWith(b, a);

/** The scope after a stage that sets the `computed` paths. Of the other paths it keeps `only` some, or all `without` some. */
export function reshapedScope(
  before: Scope,
  stage: string,
  computed: Path[],
  kept: { only: Path[] } | { without: Path[] },
): Scope {
  const resolve: Scope["resolve"] = (path, use) => {
    if (computed.some((other) => overlaps(path, other))) return undefined;
    const survives =
      "only" in kept
        ? kept.only.some((other) => overlaps(path, other))
        : !kept.without.some((other) => startsWith(path, other));
    if (survives) return before.resolve(path, use);
    const names = [...computed, ...("only" in kept ? kept.only : [])].map((other) => other.join("."));
    const hint = didYouMean(path.join("."), names) || ("only" in kept ? ` There are only ${names.join(", ")}.` : "");
    throw new Problem("unknown_property", `After ${stage} there is no ${quote(path.join("."))}.${hint}`);
  };
  const isSubobject = (path: Path): boolean =>
    !computed.some((other) => startsWith(path, other)) && before.isSubobject(path);
  return {
    ...before,
    resolve,
    isSubobject,
    computed: [...(before.computed ?? []), ...computed.map((path) => path.join("."))],
  };
}

/**
 * The kinds of computed values are not known before the pipeline runs. This class notes the kinds that reach a
 * `$match`, and afterwards refuses a comparison that could never hold, such as of a count with a string.
 */
export class ComputedTests {
  /** The paths at which no value has been of the kind of an operand yet. */
  private readonly watched = new Map<string, { path: Path; operands: Value[]; seen: Set<number> }>();
  private documents = 0;

  constructor(filter: Filter, scope: Scope) {
    for (const { path, test } of leaves(filter).filter((leaf): leaf is FieldFilter => leaf.kind === "field")) {
      const operands: Value[] = test.op === "$in" ? test.values : "value" in test ? [test.value] : [];
      if (operands.length === 0 || operands.includes(null) || scope.resolve(path, "presence")) continue;
      const entry = this.watched.get(path.join(".")) ?? { path, operands: [], seen: new Set() };
      entry.operands = entry.operands.concat(operands);
      this.watched.set(path.join("."), entry);
    }
  }

  observe(document: ValueObject): ValueObject {
    this.documents++;
    for (const [name, { path, operands, seen }] of this.watched) {
      // The text of a polynomial is a string, and can still equal a list of coefficients.
      const canMatch = (value: Value | undefined): boolean => {
        const isNew = seen.size < seen.add(classOf(value)).size;
        return isNew && operands.some((operand) => classOf(readLike(operand, value)) === classOf(value));
      };
      if (someAt(document, path, true, canMatch)) this.watched.delete(name);
    }
    return document;
  }

  refuseMistakes(): void {
    for (const [name, { seen }] of this.watched) {
      if (this.documents === 0) continue;
      const kinds = Object.entries(Class).filter(([, kind]) => kind !== Class.missing && seen.has(kind));
      if (kinds.length === 0)
        throw new Problem("unknown_property", `No document that reaches $match has ${quote(name)}.`);
      const holds = kinds.map(([kind]) => kind).join(" or ");
      throw new Problem(
        "wrong_value_kind",
        `At $match, ${name} is always ${holds}, so the value given cannot match it.`,
      );
    }
  }
}
