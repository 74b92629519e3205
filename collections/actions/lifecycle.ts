/** The actions that release, rename and drop collections. */
import { CollectionDescription } from "../../contract/catalogue.ts";
import { Dropped, NewRelease, Release } from "../../contract/maintenance.ts";
import { quote } from "../../schema/json.ts";
import { findCollection } from "../access/visible.ts";
import { writableCollection } from "../access/writable.ts";
import { checkName, splitRelease } from "../common/names.ts";
import { invalidParameter } from "../common/problem.ts";
import { dropCollection, renameCollection } from "../maintenance/drop-and-rename.ts";
import { newJob } from "../maintenance/jobs/list.ts";
import { checkNewRelease, checkSettled, freeze } from "../maintenance/releases/release.ts";
import { tidy } from "../maintenance/upgrade/migrate.ts";
import { action, common } from "./action.ts";
import { describeCollection } from "./browse.ts";
import { forAWhile } from "./maintain.ts";
import { flag, required, text } from "./parameters.ts";

const { collection } = common;

/** A DOI by itself, from any of the ways in which people write one. */
function bareDoi(given: string): string {
  const doi = given.trim().replace(/^(https?:\/\/(dx\.)?doi\.org\/|doi:\s*)/i, "");
  if (/^10\.[\d.]+\/\S+$/.test(doi)) return doi;
  throw invalidParameter(`doi must look like 10.5281/zenodo.123, but is ${quote(given)}.`);
}

export const lifecycleActions = {
  releases: action({
    help: "The releases of a collection, oldest first.",
    parameters: { collection },
    result: Release.array(),
    run: async (context, args) =>
      (await findCollection(context, splitRelease(args.collection).live)).state.releases ?? [],
  }),

  release: action({
    help: "Freezes a collection under a name. `collection@name` then reads it as it is now, for good.",
    access: "account",
    long: true,
    parameters: {
      collection,
      name: required(text("The release's name, such as 2026.1.", 100)),
      doi: text("A DOI for its citation.", 200),
    },
    result: NewRelease,
    status: { code: 202, when: ({ digest }) => digest === undefined },
    async run(context, args) {
      const found = await writableCollection(context, args.collection);
      const planned = { name: args.name, doi: args.doi && bareDoi(args.doi) };
      checkNewRelease(found.state, args.name);
      checkSettled(found);
      const job = newJob(context.caller, "release", found.name, found.count);
      const release = await forAWhile(context, (background) => freeze(background, job, planned));
      return { name: args.name, ...release, job: job.id };
    },
  }),

  renameCollection: action({
    help: "Renames a collection, with its history, grants, indexes and releases.",
    access: "admin",
    long: true,
    parameters: { collection, to: required(text("The new full name.", 200)) },
    result: CollectionDescription,
    async run(context, { collection, to }) {
      const found = await writableCollection(context, collection);
      checkName(to, "collection");
      await renameCollection(context, found, to);
      await forAWhile(context, (background) => tidy(background, to));
      return describeCollection(context, await findCollection(context, to));
    },
  }),

  dropCollection: action({
    help: "Removes a collection for good, with its history, its documentation and the grants on it.",
    access: "admin",
    long: true,
    parameters: {
      collection,
      confirm: required(text("The collection's full name once more.", 200)),
      force: flag("Drop it although it has releases, and drop those too."),
    },
    result: Dropped,
    async run(context, args) {
      const found = await writableCollection(context, args.collection);
      if (args.confirm !== found.name)
        throw invalidParameter(`To drop ${found.name}, confirm must be that full name, but is ${quote(args.confirm)}.`);
      const { name, count, releases = [] } = await dropCollection(context, found, args.force ?? false);
      return { name, count, releases: releases.map((release) => release.name) };
    },
  }),
};
