/** `polyvault`: the database in this process, with no server. Whoever opens a store has every right in it. */

import { createReadStream } from "node:fs";
import { type Api, createApi, type Listeners } from "../client/api.ts";
import { OPERATOR } from "../collections/access/rights.ts";
import type { Limits } from "../collections/common/limits.ts";
import { call, contextFor, plainResult } from "../collections/service.ts";
import { type ConvertOptions, convertFile } from "../collections/transfer/convert.ts";
import { type ImportOptions, type ImportSummary, importPaths } from "../collections/transfer/import/import.ts";
import { Vault } from "../collections/vault.ts";
import { onlyReads } from "../contract/routes.ts";
import { type SeedOptions, type SeedSummary, seed } from "../seed/seed.ts";

export type {
  ActionName,
  Api,
  ArgumentsOf,
  CallOptions,
  Completeness,
  Json,
  JsonObject,
  Notice,
  ResultOf,
} from "../client/index.ts";
export { Cursor } from "../client/index.ts";
export { Problem, type ProblemCode } from "../collections/common/problem.ts";
export type { ConvertOptions, ImportOptions, ImportSummary, Limits, SeedOptions, SeedSummary };

export interface OpenOptions extends Listeners {
  /** Whether to make a missing file. It is made unless this is false. */
  create?: boolean;
  limits?: Partial<Limits>;
  /** A folder of your own upgrade rules. */
  rules?: string;
  /** The address under which readers reach these data, for citations. */
  publicUrl?: string;
}

export interface Database extends Api {
  import(paths: string[], options?: ImportOptions): Promise<ImportSummary>;
  seed(options?: SeedOptions): Promise<SeedSummary>;
  /** Waits for work in the background, such as building indexes, and closes the store. */
  close(): Promise<void>;
}

/**
 * A file in another format, part by part: its text, or for Parquet its bytes. `file` is a path, or the bytes themselves.
 * It needs no store.
 */
export function convert(
  file: string | Uint8Array,
  options: ConvertOptions & { to: "parquet" },
): AsyncIterable<Uint8Array>;
export function convert(file: string | Uint8Array, options: ConvertOptions): AsyncIterable<string>;
export function convert(file: string | Uint8Array, options: ConvertOptions): AsyncIterable<string | Uint8Array> {
  if (typeof file !== "string") return convertFile(() => [file], options);
  return convertFile(() => createReadStream(file), { fileName: file, ...options });
}

/** A read that is quicker than this reports no progress. */
const SLOW_MS = 1000;

/** Opens a SQLite file, or a MongoDB by its `mongodb://` URI. */
export async function open(
  store: string,
  { onNotice, onCompleteness, onProof, onProgress, ...options }: OpenOptions = {},
): Promise<Database> {
  const vault = await Vault.open({ store, ...options });
  const api = createApi(
    async (name, args, { signal, onNotice, onCompleteness, onProof, onProgress }) => {
      const context = contextFor(vault, OPERATOR, name, () => signal?.aborted === true);
      context.remarks.onProgress = (progress) => {
        if (onlyReads(name) && performance.now() > context.deadline.started + SLOW_MS) onProgress?.(progress);
      };
      const result = await call(context, name, args);
      context.remarks.onProgress = undefined;
      const { notices, completeness, proofs } = context.remarks;
      for (const notice of notices) onNotice?.(notice);
      if (completeness) onCompleteness?.(completeness);
      if (proofs.length > 0) onProof?.(proofs.join(" "));
      return plainResult(result);
    },
    { onNotice, onCompleteness, onProof, onProgress },
  );
  return {
    ...api,
    import: (paths, importOptions = {}) => importPaths(vault.context(), paths, importOptions),
    seed: (seedOptions) => seed(vault.context(), seedOptions),
    close: () => vault.idle().then(() => vault.close()),
  };
}
