/** What import, convert and the actions all do with the outcome of reading a file. */

import { createHash } from "node:crypto";
import type { FileError, FileItem, FileObject } from "../../formats/format.ts";
import { lacksId, stemOf, withIds } from "../../formats/ids.ts";
import type { JsonObject } from "../../schema/json.ts";
import { findObjectType } from "../../schema/object-types.ts";
import { Problem } from "../common/problem.ts";
import { CURRENT_NAMESPACE } from "../compute/checks/candidates.ts";

/** A document that a reader has put together is in today's form, and says so. */
export function stamped({ document, converted }: FileObject): JsonObject {
  const lacksStamp = converted && document._ns === undefined && findObjectType(document._type);
  return lacksStamp ? { ...document, _ns: CURRENT_NAMESPACE } : document;
}

export function unreadable({ message, line }: FileError, name = "The body"): Problem {
  return new Problem(
    "invalid_file",
    `${name} cannot be read${line ? ` at line ${line}` : ""}: ${message}.`,
    line ? { line } : {},
  );
}

/** An insert takes a `name` as the id. Other ids start with `source`: the file's name, or else a hash of its content. */
export function withInsertIds(
  batches: AsyncIterable<FileItem[]>,
  source: string | Uint8Array,
): AsyncIterable<FileItem[]> {
  const name = typeof source === "string" ? source : createHash("sha256").update(source).digest("hex").slice(0, 12);
  return withIds(batches, stemOf(name), (object) => lacksId(object) && typeof object.document.name !== "string");
}
