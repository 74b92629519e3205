/** The types of objects, as the server describes them. */
import type { ResultOf } from "../client/index.ts";

export type TypeDescription = ResultOf<"types">[number];

/** A document may leave out the default parameters of its type. */
export function findType(types: TypeDescription[], name: unknown): TypeDescription | undefined {
  return types.find((type) => type.name === name || type.name.split("<")[0] === name);
}
