import type { Upgrader } from "../../migrations/index.ts";
import type { AccessContext } from "../access/visible.ts";
import type { ComputeContext } from "../compute/checks/candidates.ts";
import type { Seats } from "../pool/seats.ts";

export interface WriteContext extends AccessContext, ComputeContext {
  upgrader: Upgrader;
  /** Limits how many jobs one caller runs at once. It is absent inside a job, whose own jobs are part of it. */
  jobSeats?: Seats;
  /** Builds, in the background, the search keys and indexes that a write calls for. Answers are right without them. */
  tidyLater(collection: string): void;
}
