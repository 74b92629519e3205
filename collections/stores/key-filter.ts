import type { Key, KeyFilter } from "./store.ts";

export type KeyTest = Extract<KeyFilter, { key: Key }>;

export const testsIn = (filter: KeyFilter): KeyTest[] =>
  "of" in filter ? filter.of.flatMap(testsIn) : "key" in filter ? [filter] : [];

export const keyConjuncts = (filter: KeyFilter): KeyFilter[] =>
  filter.kind === "and" ? filter.of.flatMap(keyConjuncts) : [filter];
