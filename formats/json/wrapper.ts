/** polymake saves several objects under `data`, in a list or a map, with their type and version beside it. */
import { isObject, type Json, type JsonObject } from "../../schema/json.ts";

export function isWrapper({ data, _type, _id, _ns }: JsonObject): boolean {
  const listType = _type === undefined || _type === null || elementType(_type) !== undefined;
  const foreign = isObject(_ns) && _ns.Oscar !== undefined;
  return listType && !foreign && _id === undefined && typeof data === "object" && data !== null;
}

export function elementType(type: Json | undefined): string | undefined {
  return typeof type === "string" ? /^(?:\w+::)?Array<(\w+::.+)>$/.exec(type)?.[1] : undefined;
}

/** polymake names every nameless object of a file after the file. So an id that repeats there gets a number. */
export class IdTally {
  /** False for a wrapper without the `_type` that polymake always writes, in which a repeated id is a mistake. */
  readonly matters: boolean;
  private readonly ids = new Map<Json | undefined, { count: number; given: number }>();

  constructor({ _type }: JsonObject) {
    this.matters = _type !== undefined;
  }

  /** The number of distinct ids. */
  get size(): number {
    return this.ids.size;
  }

  /** Takes every member once, before any id is asked for. */
  count({ _id }: JsonObject): void {
    if (this.matters && typeof _id === "string")
      this.ids.set(_id, { count: (this.ids.get(_id)?.count ?? 0) + 1, given: 0 });
  }

  /** The next numbered id, such as `triangles_2`, if this member's own is shared. */
  replacement({ _id }: JsonObject): string | undefined {
    const tally = this.ids.get(_id);
    return tally && tally.count > 1 ? `${`${_id}`.replace(/\.(pdata|json)$/, "")}_${++tally.given}` : undefined;
  }
}

/** A member with what it takes from its file. A key of the file's map is its default id. */
export function memberOf(wrapper: JsonObject, member: JsonObject, ids: IdTally, key?: string): JsonObject {
  const [_type, numbered] = [elementType(wrapper._type), ids.replacement(member)];
  return {
    ...(key !== undefined && { _id: key }),
    ...(wrapper._ns !== undefined && { _ns: wrapper._ns }),
    ...(_type && { _type }),
    ...member,
    ...(numbered !== undefined && { _id: key ?? numbered }),
  };
}

/** The members of a wrapper that is parsed already. */
export function membersOf(wrapper: JsonObject): Json[] {
  const [ids, entries] = [new IdTally(wrapper), Object.entries(wrapper.data as JsonObject)];
  for (const [, member] of entries) if (isObject(member)) ids.count(member);
  return entries.map(([key, member]) =>
    isObject(member) ? memberOf(wrapper, member, ids, Array.isArray(wrapper.data) ? undefined : key) : member,
  );
}
