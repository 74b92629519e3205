import { z } from "zod";
import { count } from "./values.ts";

/** The member `progress` of a problem. */
export const ReadProgress = z
  .object({ done: count, total: count })
  .describe("With time_limit: how many objects a read has dealt with. The same request goes on from there.");
export type ReadProgress = z.infer<typeof ReadProgress>;
