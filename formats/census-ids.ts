/** A census id such as `n7r3_00000000` names one matroid of the census by Matsumoto, Moriyama, Imai and Bremner. */
import { createHash } from "node:crypto";
import { type JsonObject, own } from "../schema/json.ts";
import { censusId, MATROID } from "../schema/matroid/census.ts";
import { censusPositions } from "../schema/matroid/census-position.ts";
import { FileError } from "./format.ts";
import type { Bytes } from "./input/bytes.ts";
import { ObjectFile } from "./read.ts";
import type { Shape } from "./sign-strings.ts";

/** For the published files that take long to generate: the start of the SHA-256 of all their encodings in a row. */
const PUBLISHED: Record<string, string> = {
  n9r4: "d4cc2a4b929e256a8b428c5798697d51",
  n9r5: "8134155827b6033749d59bee0b553c04",
  n9r6: "08ac7f7d0883c092a6b9a8eeaefa2ace",
  n10r3: "26dcb14175f82506f6e7aea1c606d016",
  n11r3: "8a226ed684b47ab7f736171a5b3cab6e",
};

async function isPublished(open: () => Bytes, shape: Shape): Promise<boolean> {
  const digest = own(PUBLISHED, `n${shape.elements}r${shape.rank}`);
  if (!digest) return false;
  const hash = createHash("sha256");
  try {
    for await (const batch of new ObjectFile(open, { format: "revlex", ...shape }).batches())
      for (const item of batch) if ("document" in item) hash.update(`${item.document.REVLEX_BASIS_ENCODING}`);
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
  return hash.digest("hex").startsWith(digest);
}

/** The function takes the file's objects in turn, and gives an id only where it is proved to be the right one. */
export async function censusIds(
  open: () => Bytes,
  shape: Shape,
  rereadable: boolean,
): Promise<(document: JsonObject) => string | undefined> {
  let count = 0;
  const positionOf =
    rereadable && (await isPublished(open, shape)) ? () => count++ : censusPositions(shape.elements, shape.rank);
  return ({ _type, N_ELEMENTS, RANK, REVLEX_BASIS_ENCODING: encoding }) => {
    const fits = _type === MATROID && N_ELEMENTS === shape.elements && RANK === shape.rank;
    const position = fits && typeof encoding === "string" ? positionOf(encoding) : undefined;
    return position === undefined ? undefined : censusId(shape.elements, shape.rank, position);
  };
}
