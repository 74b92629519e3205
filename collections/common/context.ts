import type { Deadline } from "./deadline.ts";
import type { Limits } from "./limits.ts";
import type { Allowance } from "./memory.ts";
import type { Remarks } from "./remarks.ts";

/** What every layer knows about one request. Each layer extends it with the few services that it uses. */
export interface RequestContext {
  limits: Limits;
  deadline: Deadline;
  memory: Allowance;
  remarks: Remarks;
  /** The tags of the answers that the caller already has. */
  knownEtags?: string[];
}

export class NotModified extends Error {}

/** Tags the answer, and throws `NotModified` if the caller already has the answer with this tag. */
export function setEtag(context: RequestContext, etag: string): void {
  context.remarks.etag = etag;
  if (context.knownEtags?.includes(etag)) throw new NotModified();
}
