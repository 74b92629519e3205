/** The results of work on whole collections. */
import { z } from "zod";
import { boolean, count, json, named, objectId, string, strings } from "./values.ts";

/** The list holds the first hundred objects. */
const troubled = z.object({ count, objects: z.object({ id: objectId, cause: string }).array() });

const JobReport = z.object({
  examined: count,
  changed: count,
  rules: z.record(string, count).describe("How many objects each rule changed."),
  blocked: troubled.describe("Objects that keep their old version, so that polymake can still upgrade them."),
  failed: troubled.describe("Objects that were left untouched because the work failed on them."),
});
export type JobReport = z.infer<typeof JobReport>;

const Example = z.object({ id: objectId, added: strings, removed: strings, changed: strings });
export type Example = z.infer<typeof Example>;
const examples = Example.array()
  .meta({
    graphql: "JSON",
    description: "In a dry run, the properties that would appear, go or change in some objects.",
  })
  .optional();

export const JobResult = named("JobResult", "What a pass over all objects of a collection has done so far.", {
  ...JobReport.shape,
  done: boolean.describe("If false, the work goes on in the background, and the same request reports on it again."),
  job: string.optional().describe("The id of its job."),
  examples,
});
export type JobResult = z.infer<typeof JobResult>;

const optionalJson = json.optional();
/** Why an object is refused. */
const Fault = z
  .object({ property: string.optional(), cause: string })
  .extend({ witness: optionalJson, supplied: optionalJson, computed: optionalJson });
export type Fault = z.infer<typeof Fault>;

export const Audit = named("Audit", "What checking a run of stored objects found.", {
  checked: count,
  skipped: count.describe("Objects of a type that polyvault does not understand."),
  faults: Fault.extend({ id: objectId }).array(),
  unverified: z.record(string, count).describe("For each property, in how many objects it could not be checked."),
  unchecked: named("Unchecked", "Something that could not be checked in some objects, and why.", {
    property: string.nullable().describe("Null for the whole object, and `*` for all but its defining data."),
    cause: string,
    ids: objectId.array(),
  }).array(),
  next: objectId.nullable().describe("The id to pass as `after`, or null at the end."),
  digest: z
    .object({ stated: string, computed: string, matches: boolean })
    .optional()
    .describe("At the end of a release: its digest, and the one that its objects have now."),
});
export type Audit = z.infer<typeof Audit>;

const CollectionStatus = named("CollectionStatus", "Whether a collection is up to date.", {
  collection: string,
  status: z
    .enum(["current", "outdated", "migrating", "foreign", "unusable"])
    .describe("`foreign` means that another program wrote it and that it awaits adoption."),
  count: count.optional(),
  obstacle: string.optional().describe("Why it cannot be adopted."),
  job: z.enum(["refresh", "edit", "compute"]).optional().describe("The pass under way, if there is one."),
  report: JobReport.extend({ examples })
    .optional()
    .describe("Of the running or previewed pass, or the last migration."),
});
export type CollectionStatus = z.infer<typeof CollectionStatus>;

export const MigrationStatus = named("MigrationStatus", "How far the store is from the current version.", {
  version: string,
  running: boolean,
  collections: CollectionStatus.array(),
});
export type MigrationStatus = z.infer<typeof MigrationStatus>;

export const JobStatus = named("Job", "A pass over a collection, while it runs and afterwards.", {
  id: string,
  kind: z.enum(["refresh", "edit", "compute", "index", "recount", "unique", "release", "verify", "preview"]),
  collection: string,
  state: z
    .enum(["waiting", "running", "done", "failed", "cancelled", "interrupted"])
    .describe("`waiting` means for another pass to end, and `interrupted` that its process has stopped."),
  done: count.describe("How many objects it has treated."),
  total: count,
  failures: troubled.shape.objects.describe("The first hundred objects that the work failed on."),
  failed: count.describe("How many objects the work failed on."),
  error: string.optional().describe("Why the job as a whole has failed."),
  by: string,
  started: string,
  ended: string.optional(),
});
export type JobStatus = z.infer<typeof JobStatus>;

export const Release = named("Release", "A collection as it was at one moment. It never changes.", {
  name: string,
  count,
  digest: string.describe("The SHA-256 of its objects, in hexadecimal."),
  date: string,
  doi: string.optional(),
});
export type Release = z.infer<typeof Release>;

export const NewRelease = named("NewRelease", "A release. Until its job is done, it has only its name.", {
  ...Release.partial().shape,
  name: string,
  job: string.describe("The id of the job that makes it."),
});

export const Dropped = named("Dropped", "A collection that is gone.", {
  name: string,
  count: count.describe("How many objects it had."),
  releases: strings,
});
