import type { Upgrader } from "../../migrations/index.ts";
import type { AccessContext } from "../access/visible.ts";
import type { KeyCache } from "../cache/key-cache.ts";
import type { ComputeContext } from "../compute/checks/candidates.ts";

export interface ReadContext extends AccessContext, ComputeContext {
  keyCache: KeyCache;
  upgrader: Upgrader;
}
