/** What a census claims: every object of its class that lies in its range is there, up to its equivalence. */

import { getPath, type JsonObject, jsonEqual, stringifyJson } from "../../../schema/json.ts";
import { findObjectType } from "../../../schema/object-types.ts";
import type { Theorem } from "../../../schema/theorems.ts";
import { Notices } from "../../common/notices.ts";
import { Problem } from "../../common/problem.ts";
import { EVERYTHING, type Filter, filterPaths, parseFilter } from "../../language/filter.ts";
import { compileFilter } from "../../language/match.ts";
import { fieldName } from "../../language/paths.ts";
import { typeFilter } from "../../language/typing.ts";
import type { Collection } from "../collection.ts";
import type { Fields } from "../fields/fields.ts";
import { collectionScope } from "../fields/scope.ts";
import type { CollectionState } from "../state.ts";
import { type CensusDeclaration, checkCensusMember } from "./census.ts";

const claims = new WeakMap<Collection, Claim>();

export function claimOf(collection: Collection): Claim {
  const claim = claims.get(collection) ?? new Claim(collection);
  claims.set(collection, claim);
  return claim;
}

export class Claim {
  /** `complete_for` as one filter. A part that does not fit the collection, as after a property was renamed, claims nothing. */
  readonly range: Filter;
  /** `restricted_to`. */
  readonly restriction: Filter = EVERYTHING;
  readonly declaration: CensusDeclaration = {};
  /** Why the declaration cannot be used, in which case nothing is proved. */
  readonly fault: string | undefined;
  /** The collection with the properties that the claim names and no object stores. */
  private readonly view: Collection;

  constructor(private readonly collection: Collection) {
    const { completeFor = [], census = {} } = collection.state;
    const computed: Fields = new Map();
    const scope = collectionScope(collection, new Notices(), computed);
    const parts = completeFor.map((part) =>
      orProblem(() => typeFilter(parseFilter(checkCensusMember("complete_for", [part])[0]), scope)),
    );
    this.range = { kind: "or", of: parts.filter((part): part is Filter => !(part instanceof Problem)) };
    const restriction = orProblem(() => {
      for (const [key, value] of Object.entries(census)) checkCensusMember(key, value);
      return typeFilter(parseFilter(census.restricted_to), scope);
    });
    if (restriction instanceof Problem) this.fault = `its class cannot be read (${restriction.message})`;
    else [this.restriction, this.declaration] = [restriction, census];
    this.view = collection.withComputed(computed);
  }

  /** The objects that the census must hold. */
  get claimed(): Filter {
    return { kind: "and", of: [this.restriction, this.range] };
  }

  /** Undefined if neither the documentation nor the type of the objects leaves just one. */
  get equivalence(): string | undefined {
    const names = new Set(this.collection.objectTypes().flatMap((type) => type.equivalences.map(({ name }) => name)));
    return (
      this.declaration.complete_up_to ??
      this.collection.state.uniqueUpTo ??
      (names.size === 1 ? [...names][0] : undefined)
    );
  }

  /** The theorems of a type hold only if all the objects have that type. */
  get theorems(): Theorem[] {
    const types = this.collection.typeNames().map(findObjectType);
    const isUniform = types.every((type) => type?.name === types[0]?.name);
    return [...((isUniform && types[0]?.theorems) || []), ...(this.declaration.class_theorems ?? [])];
  }

  /** The class as a plural noun. */
  get inWords(): string {
    const { class_in_words, restricted_to = {} } = this.declaration;
    const described = `the objects that ${this.collection.name} describes`;
    return (
      class_in_words ??
      (Object.keys(restricted_to).length > 0 ? `the objects with ${stringifyJson(restricted_to)}` : described)
    );
  }

  /** Whether a document meets one of the claim's filters, where a property that it lacks is not defined for it. */
  meets(filter: Filter, document: JsonObject): boolean {
    return compileFilter(filter)(this.view.typed(document, filterPaths(filter)));
  }

  /** Like `meets`, but undefined if that depends on a property which the document does not store. */
  decides(filter: Filter, document: JsonObject): boolean | undefined {
    if (!("of" in filter)) return lackingIn(document, filter).length > 0 ? undefined : this.meets(filter, document);
    const parts = filter.of.map((part) => this.decides(part, document));
    if (parts.includes(filter.kind !== "and")) return filter.kind === "or";
    return parts.includes(undefined) ? undefined : filter.kind !== "or";
  }
}

export function isSameClaim(a: CollectionState, b: CollectionState): boolean {
  return jsonEqual(a.completeFor, b.completeFor) && jsonEqual(a.census, b.census);
}

/** The properties that a filter reads and a document does not store. */
export function lackingIn(document: JsonObject, filter: Filter): string[] {
  return [...new Set(filterPaths(filter).map(fieldName))].filter((name) => getPath(document, name) === undefined);
}

function orProblem(read: () => Filter): Filter | Problem {
  try {
    return read();
  } catch (error) {
    if (error instanceof Problem) return error;
    throw error;
  }
}
