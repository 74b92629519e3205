/** A document that is made from columns stands for all objects that have the same values in them. */
import type { ValueObject } from "./values.ts";

export interface Repeat {
  /** How many objects the document stands for. */
  times: number;
  /** Its place in the batch in which it entered the pipeline. */
  place: number;
}

const REPEAT = Symbol("repeat");
type Repeated = { [REPEAT]?: Repeat };

export const repeatOf = (document: ValueObject): Repeat | undefined => (document as Repeated)[REPEAT];

export const timesOf = (document: ValueObject): number => repeatOf(document)?.times ?? 1;

/** Marks the document, which no expression can see, and returns it. */
export function repeated(document: ValueObject, repeat: Repeat | undefined): ValueObject {
  if (repeat) (document as Repeated)[REPEAT] = repeat;
  return document;
}
