import type { Upgrader } from "../../migrations/index.ts";
import type { AccessContext } from "../access/visible.ts";
import type { Shelf } from "../columns/shelf.ts";
import type { ComputeContext } from "../compute/checks/candidates.ts";

export interface ReadContext extends AccessContext, ComputeContext {
  shelf: Shelf;
  upgrader: Upgrader;
}
