/** An action is one thing that the database does. REST, GraphQL, the command line and the library all call these. */
import type { z } from "zod";
import type { Context } from "./context.ts";
import { flag, id, integer, object, type Parameter, required, text } from "./parameters.ts";

export type Parameters = Record<string, Parameter<unknown>>;

type ValueOf<P> = P extends Parameter<infer T> ? T : never;
type RequiredNames<P> = { [K in keyof P]: P[K] extends { required: true } ? K : never }[keyof P];

export type Arguments<P> = { [K in RequiredNames<P>]: ValueOf<P[K]> } & {
  [K in Exclude<keyof P, RequiredNames<P>>]?: ValueOf<P[K]>;
};

export interface Action<P = Parameters, R extends z.ZodType = z.ZodType> {
  help: string;
  parameters: P;
  /** The schema of its answer, from which the types, OpenAPI, GraphQL and the reference derive. */
  result: R;
  /** Who may call it at all. Rights to a collection are checked where it is found. */
  access?: "account" | "admin";
  /** It may run for `batch_time` if the caller has an account, and not just for `query_time`. */
  long?: true;
  /** It takes objects to store, so its body may be as large as `body_size`, and not just as `request_size`. */
  stores?: true;
  /** The HTTP status of its answer if that is not 200, and for which results if not for all. */
  status?: { code: number; when?(result: z.input<NoInfer<R>>): boolean };
  /** For an action that lists objects: the most that it can give, by the `limit` or `page_size` that is asked for. */
  mostObjects?(asked: number | undefined): number;
  run(context: Context, args: Arguments<P>): Promise<z.input<NoInfer<R>>>;
}

export function action<P extends Parameters, R extends z.ZodType>(definition: Action<P, R>): Action<P, R> {
  return definition;
}

/** Parameters that many actions share. */
export const common = {
  collection: required(
    text(
      "The collection's full name, or the end of it if that is unambiguous. In a read, `@name` after it selects a release.",
      200,
    ),
  ),
  section: text("The section's full name.", 200),
  id: required(id("The object's id.")),
  query: object('A MongoDB filter, such as {"DIM": 3}.'),
  projection: object('The properties to include or to exclude, such as {"N_VERTICES": 1}.'),
  sort_by: object('The order, such as {"N_VERTICES": -1}. Without it, objects come in the order of their ids.'),
  skip: integer("How many matches to pass over."),
  reason: text("Why the change is made. The history keeps it."),
  dry_run: flag("Report what would change, and change nothing."),
};
