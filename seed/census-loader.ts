/** Stores what a collection lacks of its census: whole objects, and new properties of the objects seeded earlier. */
import { requireAccount } from "../collections/access/rights.ts";
import type { Context } from "../collections/actions/context.ts";
import type { Collection } from "../collections/catalogue/collection.ts";
import { CURRENT_NAMESPACE } from "../collections/compute/checks/candidates.ts";
import { metadataOf, objectsById, revisionOf } from "../collections/stores/documents.ts";
import type { Id } from "../collections/stores/store.ts";
import { type BadItem, Loader } from "../collections/transfer/loader.ts";
import { changeNote, sameContent } from "../collections/write/stamp.ts";
import { getPath, type JsonObject } from "../schema/json.ts";
import { findObjectType, findProperty } from "../schema/object-types.ts";
import { sameValue } from "../schema/values.ts";
import type { Census } from "./census.ts";

export interface CensusCounts {
  /** The objects that the collection gained. */
  stored: number;
  /** The objects that it had already. */
  present: number;
  /** Those among the present ones that gained properties, if any did. */
  extended?: number;
}

const CONTRIBUTOR = "polyvault";
const LOOKUP = 500;

export class CensusLoader {
  /** How many of the census's objects have been dealt with. */
  done = 0;
  bad = 0;
  private readonly adding: Loader;
  private readonly extending: Loader;

  constructor(
    private readonly context: Context,
    private readonly census: Census,
    private readonly onProgress: () => void,
    onBad?: (item: BadItem) => void,
  ) {
    const listeners = {
      onLoaded: (count: number) => this.countAsDone(count),
      onBad: (item: BadItem) => {
        this.bad++;
        onBad?.(item);
      },
    };
    this.adding = new Loader(context, listeners);
    this.extending = new Loader(context, {
      ...listeners,
      change: changeNote("compute", requireAccount(context.caller), "The census has new properties."),
      whenTaken({ document }, { current }) {
        if (!current || revisionOf(current.document) !== revisionOf(document))
          return { refuse: "was changed by somebody else meanwhile; seed again" };
        return sameContent(current.document, document) ? "identical" : "store";
      },
    });
  }

  countAsDone(count: number): void {
    this.done += count;
    this.onProgress();
  }

  async add(lines: string[]): Promise<void> {
    for (let start = 0; start < lines.length; start += LOOKUP) {
      await this.context.deadline.pause();
      const generated: JsonObject[] = lines.slice(start, start + LOOKUP).map((line) => JSON.parse(line));
      const collection = (await this.context.catalogue.get(this.census.collection)) as Collection;
      const ids = generated.map(({ _id }) => _id as Id);
      const stored = await objectsById(this.context.store, collection, ids);
      for (const document of generated) await this.place(document, stored.get(document._id as Id)?.document);
    }
  }

  /** Stores all that waits. */
  async flush(): Promise<void> {
    await this.adding.flush();
    await this.extending.flush();
  }

  /** Stores all that waits, and builds the indexes. */
  async finish(): Promise<CensusCounts> {
    await this.flush();
    // An interrupted seed may have stored every object and built no index. Counting a collection makes it finish too.
    const { stored } = this.adding.countsOf(this.census.collection);
    await this.adding.finish();
    const extended = this.extending.countsOf(this.census.collection).replaced;
    return { stored, present: this.done - stored - this.bad, ...(extended > 0 && { extended }) };
  }

  private async place(generated: JsonObject, stored: JsonObject | undefined): Promise<void> {
    const { collection, properties } = this.census;
    if (stored && wasSeededFrom(stored, generated)) {
      const compute = properties.filter((name) => getPath(stored, name) === undefined);
      if (compute.length === 0) return this.countAsDone(1);
      return this.extending.add(collection, { document: stored, file: collection, compute });
    }
    // Another object under the same id stays. It is only compared, so that it is reported unless it is equivalent.
    const document = { ...generated, _ns: CURRENT_NAMESPACE, _polyDB: { contributor: CONTRIBUTOR } };
    return this.adding.add(collection, { document, file: collection, compute: stored ? [] : properties });
  }
}

function wasSeededFrom(stored: JsonObject, generated: JsonObject): boolean {
  const type = findObjectType(generated._type);
  if (!type || findObjectType(stored._type) !== type || metadataOf(stored).contributor !== CONTRIBUTOR) return false;
  return Object.entries(generated).every(([name, value]) => {
    const property = findProperty(type, name);
    return !property || (stored[name] !== undefined && sameValue(property.type, stored[name], value));
  });
}
