import type { ObjectReport } from "../../contract/objects.ts";
import { findObjectType } from "../../schema/object-types.ts";
import type { Candidate } from "../compute/checks/candidates.ts";
import { idOf } from "../stores/documents.ts";

export function report(candidate: Candidate): ObjectReport {
  const { computed = [], unfinished = {}, unverified = {}, undefined: undefinedOnes = [] } = candidate.findings ?? {};
  const absent = {
    ...Object.fromEntries(undefinedOnes.map((name) => [name, "it is not defined for this object"])),
    ...unfinished,
  };
  const unchecked =
    candidate.blocked && findObjectType(candidate.document._type)
      ? {
          "*": "the object is in an old form, so the properties that have changed since were not checked",
          ...unverified,
        }
      : unverified;
  const normalised = candidate.normalised?.filter((name) => !candidate.dropped?.includes(name)) ?? [];
  return {
    id: idOf(candidate),
    computed: computed.filter((name) => !candidate.dropped?.includes(name)),
    dropped: candidate.dropped ?? [],
    ...(normalised.length > 0 && { normalised }),
    ...(Object.keys(absent).length > 0 && { not_computed: absent }),
    ...(Object.keys(unchecked).length > 0 && { unverified: unchecked }),
    ...(candidate.blocked && { not_upgraded: candidate.blocked }),
  };
}
