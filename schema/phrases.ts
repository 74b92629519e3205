/** A description of an object in words. It is plain data, so that the explorer can get it from the server. */

/** A phrase is silent where it needs a value that the object does not store. */
export type Phrase =
  /** Text in which `{DIM}` stands for the value of that property. */
  | string
  | { when: Record<string, boolean | number>; say: Phrase }
  /** The first that is not silent. */
  | { firstOf: Phrase[] }
  /** All that are not silent. The `prefix` is said only if one of them is. */
  | { allOf: Phrase[]; separator: string; prefix?: string };

export const when = (values: Record<string, boolean | number>, say: Phrase): Phrase => ({ when: values, say });

export const firstOf = (...phrases: Phrase[]): Phrase => ({ firstOf: phrases });

export const joined = (separator: string, ...phrases: Phrase[]): Phrase => ({ allOf: phrases, separator });

export const words = (...phrases: Phrase[]): Phrase => joined(" ", ...phrases);

/** Such as "8 vertices". */
export const counted = (property: string, one: string, many = `${one}s`): Phrase =>
  firstOf(when({ [property]: 1 }, `1 ${one}`), `{${property}} ${many}`);

/** Such as "with 8 vertices and 6 facets". */
export const having = (...phrases: Phrase[]): Phrase => ({ allOf: phrases, separator: " and ", prefix: "with " });
