/** `polyvault import`: streams files of every supported kind into the store. */

import { createReadStream } from "node:fs";
import { basename, dirname } from "node:path";
import { FileError, type FileItem, type FileObject, type ReadOptions } from "../../../formats/format.ts";
import { RuleError } from "../../../migrations/index.ts";
import { InvalidObject } from "../../../schema/errors.ts";
import { isObject, type JsonObject } from "../../../schema/json.ts";
import { writableOrNew } from "../../access/writable.ts";
import { upgradedOrSame } from "../../catalogue/collection.ts";
import { isCollectionName } from "../../common/names.ts";
import { Problem } from "../../common/problem.ts";
import { someOf } from "../../common/spelling.ts";
import { metadataOf } from "../../stores/documents.ts";
import { readIndexList } from "../../stores/index-list.ts";
import type { WriteContext } from "../../write/context.ts";
import { stamped } from "../files.ts";
import { type BadItem, type LoadCounts, Loader } from "../loader.ts";
import { documentationTarget, importCollectionInfo, importIndexes, importSection } from "./documentation.ts";
import { itemsOf, withImportIds, withoutSearchKeys } from "./objects.ts";
import { findSources, type Source } from "./sources.ts";

export interface ImportOptions extends Omit<ReadOptions, "fileName"> {
  /** Where the objects go. Of a dump's folder, only this collection is imported. */
  collection?: string;
  duplicates?: "skip" | "replace";
  /** Check objects in JSON and compute their usual properties, as is done for the other formats. */
  compute?: boolean;
  onBad?(item: BadItem): void;
  onProgress?(bytes: number, total: number, objects: number): void;
}

export interface ImportSummary {
  collections: Record<string, LoadCounts>;
  bad: number;
  notes: string[];
}

const CENSUS_COLLECTION = "Matroids.Small";

export async function importPaths(
  context: WriteContext,
  paths: string[],
  options: ImportOptions,
): Promise<ImportSummary> {
  const collection =
    options.collection && ((await writableOrNew(context, options.collection))?.name ?? options.collection);
  const { sources, passedOver } = await findSources(paths, options.format !== undefined);
  const inDump = ({ found, format, role }: Source): boolean => found && (format === "bson" || role !== "objects");
  const wanted = sources.filter(
    (source) => !collection || !inDump(source) || `${collection}.`.startsWith(`${source.owner}.`),
  );
  if (!wanted.some(({ role }) => role !== "section" || !collection)) {
    throw new Problem(
      "invalid_file",
      `There is nothing to import${collection ? ` for ${collection}` : ""} in ${someOf(paths)}.`,
    );
  }
  const run = new Import(
    context,
    { ...options, collection },
    wanted.reduce((sum, { bytes }) => sum + bytes, 0),
  );
  if (passedOver.length > 0)
    run.notes.push(`Passed over by their names: ${someOf(passedOver.map((path) => basename(path)))}.`);
  return run.all(wanted);
}

class Import {
  readonly notes: string[] = [];
  private readonly loader: Loader;
  private readonly progress: { bytes: number; total: number; objects: number };
  /** The collection that the documentation in a folder is about, for a bare schema beside it. */
  private readonly folders = new Map<string, string>();
  private bad = 0;

  constructor(
    private readonly context: WriteContext,
    private readonly options: ImportOptions,
    total: number,
  ) {
    this.progress = { bytes: 0, total, objects: 0 };
    const onLoaded = (count: number): void => {
      this.progress.objects += count;
      options.onProgress?.(Math.min(this.progress.bytes, total), total, this.progress.objects);
    };
    this.loader = new Loader(context, {
      replace: options.duplicates === "replace",
      onBad: (item) => this.report(item),
      onLoaded,
    });
  }

  async all(sources: Source[]): Promise<ImportSummary> {
    for (const source of sources) {
      const before = this.progress.bytes;
      try {
        await (source.role === "objects" ? this.objects(source) : this.metadata(source));
      } catch (error) {
        const unreadable = error instanceof FileError || (error as { syscall?: string }).syscall !== undefined;
        if (!unreadable && !(error instanceof InvalidObject) && !(error instanceof RuleError)) throw error;
        this.report({
          file: source.path,
          line: (error as FileError).line,
          cause: `${(error as Error).message}; the rest of the file was not read`,
        });
      }
      this.progress.bytes = before + source.bytes;
    }
    await this.loader.finish();
    for (const [collection, reason] of this.loader.blocked)
      this.notes.push(`Some objects of ${collection} keep their old version: ${reason}.`);
    this.notes.push(...this.context.remarks.notices.map(({ detail }) => detail));
    return { collections: Object.fromEntries(this.loader.counts), bad: this.bad, notes: this.notes };
  }

  private report(item: BadItem): void {
    this.bad++;
    this.options.onBad?.(item);
  }

  private async *bytes({ path }: Source): AsyncGenerator<Uint8Array> {
    for await (const chunk of createReadStream(path)) {
      this.progress.bytes += chunk.length;
      yield chunk;
    }
  }

  private items(source: Source, options: ReadOptions = {}): AsyncIterable<FileItem[]> {
    return itemsOf(source, () => this.bytes(source), options, this.context.remarks.add);
  }

  private async objects(source: Source): Promise<void> {
    const { path: file, format, owner } = source;
    const fixed = this.options.collection ?? (format === "bson" ? owner : undefined);
    if (fixed && format === "bson") this.loader.countsOf(fixed);
    const collectionOf = ({ document, inCensus }: FileObject): string | undefined =>
      fixed ??
      (inCensus ? CENSUS_COLLECTION : (ownCollection(upgradedOrSame(this.context.upgrader, document)) ?? owner));
    let [count, homeless] = [0, 0];
    for await (const batch of withImportIds(this.items(source, this.options), source, () => createReadStream(file))) {
      count += batch.length;
      for (const item of batch) {
        if ("error" in item) this.report({ file, line: item.line, cause: item.error });
        else if (format === "bson" || item.converted || !(await this.looseDocumentation(source, item.document))) {
          const collection = collectionOf(item);
          const usual = item.converted || this.options.compute;
          const document = withoutSearchKeys(stamped(item));
          if (collection)
            await this.loader.add(collection, { document, file, line: item.line, size: item.size, usual });
          else homeless++;
        }
      }
    }
    if (count === 0 && format !== "bson") this.notes.push(`${file} is empty.`);
    if (homeless > 0)
      this.report({
        file,
        cause: `${homeless} of its objects do not say which collection they belong to; name one with --collection`,
      });
  }

  private async looseDocumentation({ path }: Source, document: JsonObject): Promise<boolean> {
    const target = documentationTarget(document);
    if (!target) return false;
    const replace = this.options.duplicates === "replace";
    if ("section" in target) await importSection(this.context, target.section, [document], replace);
    else {
      const collection = this.options.collection ?? target.collection ?? this.folders.get(dirname(path));
      if (!collection)
        throw new FileError("it is a schema that does not name its collection; name one with --collection");
      this.folders.set(dirname(path), collection);
      await importCollectionInfo(this.context, collection, [document], replace);
      this.loader.countsOf(collection);
    }
    return true;
  }

  private async metadata(source: Source): Promise<void> {
    const { owner, role, path, found } = source;
    if (!owner) return;
    const documents: JsonObject[] = [];
    for await (const batch of this.items(source)) {
      for (const item of batch) {
        if ("error" in item) this.report({ file: path, line: item.line, cause: item.error });
        else documents.push(item.document);
      }
    }
    const replace = this.options.duplicates === "replace";
    if (role === "section") return importSection(this.context, owner, documents, replace);
    const collection = (!found && this.options.collection) || owner;
    this.loader.countsOf(collection);
    if (role === "collection") return importCollectionInfo(this.context, collection, documents, replace);
    await this.loader.flush();
    const [{ options, indexes: list } = {} as JsonObject] = documents;
    if (isObject(options) && options.viewOn)
      this.notes.push(
        `${owner} is a view on ${options.viewOn} in the dump. It is imported without objects; query ${options.viewOn}.`,
      );
    const { indexes, unsupported } = readIndexList(list);
    const left = [...unsupported, ...(await importIndexes(this.context, collection, indexes))];
    if (left.length > 0) this.notes.push(`${collection} goes without the indexes ${someOf(left)}.`);
  }
}

function ownCollection(document: JsonObject): string | undefined {
  const { section, collection } = metadataOf(document);
  const name = [section ?? [], collection ?? []].flat().join(".");
  return section !== undefined && collection !== undefined && isCollectionName(name) ? name : undefined;
}
