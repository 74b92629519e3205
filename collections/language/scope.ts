/** What the parsers know about the documents that a request will meet, so that they can refuse a mistaken path. */
import type { Codec } from "../../schema/codecs/codec.ts";
import { Notices } from "../common/notices.ts";
import { Problem } from "../common/problem.ts";
import { type Field, Kind } from "./kinds.ts";
import { isPosition, type Path } from "./paths.ts";

/** A field as queries see it. Where it has a declared type, its kinds are those of the values as that type reads them. */
export interface TypedField extends Field {
  /** The codecs of its declared types. There are several if it means different things in the collection's types of objects. */
  codecs?: Codec[];
  /** Every object's type declares the property, so every stored value was checked to have one of these types. */
  checked?: boolean;
  /** For `_type`: the values that the objects have. */
  typeNames?: string[];
}

/** A path that some objects carry. */
export interface Target {
  /** The path as the request spells it, for messages. */
  label: string;
  /** The field's name: the path without positions. */
  name: string;
  field: TypedField;
  /** How many arrays deep into the field the path leads. */
  level: number;
}

/**
 * What a request does with a path. It compares or computes with the `value`, or a projection makes a `selection` of it;
 * both have a property computed that is not stored. `presence` excludes it or compares it with null, which makes sense
 * for a known property even if no object has it. `existence` asks whether it is there, which makes sense for any name.
 */
export type Use = "value" | "selection" | "presence" | "existence";

export interface Scope {
  /** The target of a path, or undefined where its values are not known in advance. Throws for a mistaken path. */
  resolve(path: Path, use: Use): Target | undefined;
  /** A field by name, for the members of an object in a filter. */
  field(name: string): TypedField | undefined;
  /** Whether the path is that of a subobject such as `DUAL`, whose properties a type declares. */
  isSubobject(path: Path): boolean;
  /** The paths that earlier stages of a pipeline have computed. */
  computed?: string[];
  notices: Notices;
}

/** The scope of documents about which nothing is known, so that every path is allowed. */
export const openScope = (): Scope => ({
  resolve: () => undefined,
  field: () => undefined,
  isSubobject: () => false,
  notices: new Notices(),
});

/** The kinds of values at a target, `deeper` arrays further in. Zero if nothing is known. */
export function kindsAt({ field, level }: Target, deeper = 0): number {
  const { levels } = field;
  // MongoDB also reads a position as a key of the sparse rows inside an array, so any deeper kind can turn up.
  if (levels.some((kinds) => kinds & Kind.sparse)) return levels.slice(level + deeper).reduce((a, b) => a | b, 0);
  return levels[level + deeper] ?? 0;
}

/** The codecs of the values at a target, `deeper` lists further in. */
export function codecsAt({ field, level }: Target, deeper = 0): Codec[] {
  let codecs = field.codecs ?? [];
  for (let i = 0; i < level + deeper; i++) codecs = codecs.flatMap(({ entries }) => entries);
  return codecs;
}

/** polymake stores a polynomial in one variable as `[{exponent: coefficient}]`, and a path may follow that shape too. */
export function holdsTermMap(target: Target): boolean {
  return target.level === 0 && codecsAt(target).some(({ type }) => type.kind === "UniPolynomial");
}

/** Refuses `F_VECTOR.1` where MongoDB would not read the 1 as a position, and would silently yield `[]`. */
export function refusePositions(scope: Scope, path: Path, advice: string): void {
  for (let i = 1; i < path.length; i++) {
    const parent = isPosition(path[i]) ? scope.resolve(path.slice(0, i), "presence") : null;
    if (parent === null || (parent && (kindsAt(parent) & Kind.sparse || holdsTermMap(parent)))) continue;
    throw new Problem("invalid_query", `${path.join(".")} cannot name a position here. ${advice}`);
  }
}
