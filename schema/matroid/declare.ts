/** Short ways to declare the properties of a matroid, oriented or not. */
import { TooLarge } from "../../math/errors.ts";
import type { Matroid } from "../../math/matroid/index.ts";
import type { Property } from "../declarations.ts";
import type { Json } from "../json.ts";
import { jsonInteger } from "../numbers.ts";

export type MatroidProperty = Property<Matroid>;

/** The same property of the subobject `DUAL`. The title and the indexes belong to the matroid's own property only. */
export function ofDual<S extends { dual: S }>(property: Property<S>): Property<S> {
  const { name, help, compute, accepts, title, indexedByEntry, ...same } = property;
  return {
    ...same,
    name: `DUAL.${name}`,
    category: "Dual",
    help: `Of the dual: ${help[0].toLowerCase()}${help.slice(1)}`,
    compute: compute && ((m) => compute(m.dual)),
    accepts: accepts && ((supplied, m) => accepts(supplied, m.dual)),
  };
}

/** polymake's `Int`, like MongoDB's integers, has 64 bits. */
export function writeInt(count: bigint): Json {
  if (count < 0x8000_0000_0000_0000n) return jsonInteger(count);
  throw new TooLarge(`The value is ${count}, but an Int must be below 2^63`);
}
