/** The one way by which objects are read. Every query, count, summary, export and aggregation runs it. */

import { readableCollection } from "../access/visible.ts";
import { NotModified, setEtag } from "../common/context.ts";
import { isProblem, Problem } from "../common/problem.ts";
import { judge, noteLowerBound, noteOutsideCensus } from "./completeness.ts";
import type { ReadContext } from "./context.ts";
import { noteConventions } from "./conventions.ts";
import { planFilter } from "./plan.ts";
import { collectionEtag, parseRequest, type ReadArguments, type Request } from "./request.ts";

/**
 * `respond` scans by the plan and makes the answer: a page, a count, a tally, a stream or an aggregate. A `cacheable`
 * answer depends on nothing but the arguments and the collection's revision. One that `summarises` speaks of all matches.
 */
export async function read<T>(
  context: ReadContext,
  args: ReadArguments,
  respond: (request: Request) => Promise<T>,
  { cacheable = true, summarises = false } = {},
): Promise<T> {
  const { remarks } = context;
  const stored = await readableCollection(context, args.collection);
  if (cacheable) setEtag(context, collectionEtag(stored, context.upgrader.fingerprint));
  const typed = await parseRequest(context, stored, args);
  const plan = planFilter(typed.filter, typed.collection, context.store.evaluatesFilters);
  const request: Request = Object.assign(typed, { plan });
  const doubt = await judge(context, stored, request);
  try {
    const answer = await respond(request);
    if ((summarises || request.groups) && remarks.completeness !== "complete") noteLowerBound(remarks, stored, doubt);
    return answer;
  } catch (error) {
    // An error proves nothing, unless it says that nothing matches.
    if (!request.isEmpty && !(error instanceof NotModified)) remarks.weaken();
    throw withProgress(error, context);
  } finally {
    if (request.isEmpty && remarks.completeness !== "complete") noteOutsideCensus(remarks, [stored], doubt);
    if (request.isEmpty) await noteConventions(context, request);
  }
}

/** A read that ran out of time says how far it got, if asking again would go on from there. */
function withProgress(error: unknown, { remarks: { progress }, deadline }: ReadContext): unknown {
  if (!progress || !isProblem(error, "time_limit") || !error.details.limit) return error;
  const { done, total } = progress;
  const stopped = `The work was stopped at the time limit ${error.details.limit} of ${deadline.limit} ms, after ${done} of ${total} objects.`;
  return new Problem("time_limit", `${stopped} What it found is kept: ask again to go on.`, {
    ...error.details,
    progress,
  });
}
