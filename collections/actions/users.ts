/** The actions on accounts, tokens and grants. */

import { Identity, NewToken, NewUser, UserInfo } from "../../contract/accounts.ts";
import { quote } from "../../schema/json.ts";
import {
  ACCOUNT_NAME,
  changeUser,
  describeUser,
  issueToken,
  readUser,
  requireUser,
  type User,
} from "../access/accounts.ts";
import { OPERATOR, requireAdmin } from "../access/rights.ts";
import { findCollection, visibleSections } from "../access/visible.ts";
import { isReleaseName, splitRelease } from "../common/names.ts";
import { invalidParameter, Problem } from "../common/problem.ts";
import type { Transaction } from "../stores/store.ts";
import { tableGone } from "../stores/store.ts";
import { action } from "./action.ts";
import type { Context } from "./context.ts";
import { choice, flag, required, text } from "./parameters.ts";

const user = required(text("The user's name.", 200));
const target = required(text("A collection, or a section with all that is in it.", 200));
const expires = text(
  "When the token ends: a date, a time in ISO form, or a duration such as 90d or 12h. Never, unless given.",
  50,
);

function requireSelf({ caller }: Context, name: string): void {
  if (caller.name !== name) requireAdmin(caller, "see or change another account");
}

function expiryOf(given: string | undefined): string | undefined {
  if (given === undefined) return undefined;
  const [, amount, unit] = /^(\d{1,6})([smhd])$/.exec(given) ?? [];
  const seconds = { s: 1, m: 60, h: 3600, d: 86400 }[unit];
  const time = seconds
    ? Date.now() + Number(amount) * seconds * 1000
    : /^\d{4}-\d\d-\d\d(T.*(Z|[+-]\d\d:\d\d))?$/.test(given)
      ? Date.parse(given)
      : Number.NaN;
  if (time > Date.now()) return new Date(time).toISOString();
  throw invalidParameter(
    `expires must lie ahead, as a date like 2030-01-31, a time like 2030-01-31T12:00Z or a duration like 90d, but is ${quote(given)}.`,
  );
}

/** Refuses to lose the last administrator, except for the operator of the store, who can always add a new one. */
async function keepOneAdmin({ caller }: Context, transaction: Transaction, leaving: User): Promise<void> {
  const others = (await transaction.records("user")).filter(
    ([name, text]) => name !== leaving.name && JSON.parse(text).admin,
  );
  if (leaving.admin && others.length === 0 && caller !== OPERATOR)
    throw new Problem("conflict", `${leaving.name} is the last administrator.`);
}

/** Sets whether an account is an administrator, or removes the account if `admin` is undefined. */
function rewriteUser(context: Context, name: string, admin: boolean | undefined): Promise<UserInfo> {
  return context.store.write(async (transaction) => {
    const found = await requireUser(transaction, name);
    if (!admin) await keepOneAdmin(context, transaction, found);
    await transaction.putRecord("user", name, admin === undefined ? undefined : JSON.stringify({ ...found, admin }));
    return describeUser({ ...found, admin: admin ?? found.admin });
  });
}

export const userActions = {
  whoami: action({
    help: "The caller's account and rights. The name is null without a token.",
    parameters: {},
    result: Identity,
    run: async ({ caller }) => ({ name: caller.name ?? null, admin: caller.admin, grants: caller.grants }),
  }),

  users: action({
    help: "All accounts.",
    access: "admin",
    parameters: {},
    result: UserInfo.array(),
    run: async (context) => (await context.store.records("user")).map(([, text]) => describeUser(JSON.parse(text))),
  }),

  user: action({
    help: "One account, with its grants and the names of its tokens.",
    access: "account",
    parameters: { user },
    result: UserInfo,
    async run(context, args) {
      requireSelf(context, args.user);
      return describeUser(await requireUser(context.store, args.user));
    },
  }),

  addUser: action({
    help: "Creates an account, and returns its first token, which cannot be seen again.",
    access: "admin",
    parameters: { name: user, admin: flag("Make it an administrator."), expires },
    result: NewUser,
    status: { code: 201 },
    async run(context, { name, admin = false, ...args }) {
      if (!ACCOUNT_NAME.test(name))
        throw new Problem(
          "invalid_name",
          `A user's name has up to 64 letters, digits and the signs _ . @ -, and starts with a letter or digit; ${quote(name)} does not.`,
        );
      const created: User = { name, admin, grants: [], tokens: [] };
      const token = issueToken(created, "default", expiryOf(args.expires));
      await context.store.write(async (transaction) => {
        if (await readUser(transaction, name))
          throw new Problem("conflict", `There is already a user ${name}. For a new token, use polyvault token add.`);
        await transaction.putRecord("user", name, JSON.stringify(created));
      });
      return { ...describeUser(created), token };
    },
  }),

  updateUser: action({
    help: "Makes an account an administrator, or an ordinary one.",
    access: "admin",
    parameters: { user, admin: required(flag("Whether it is an administrator.")) },
    result: UserInfo,
    run: (context, args) => rewriteUser(context, args.user, args.admin),
  }),

  removeUser: action({
    help: "Removes an account with its tokens. What it contributed stays.",
    access: "admin",
    parameters: { user },
    result: UserInfo,
    run: (context, args) => rewriteUser(context, args.user, undefined),
  }),

  grant: action({
    help: "Lets an account read or write a collection or a whole section.",
    access: "admin",
    parameters: {
      user,
      target,
      access: required(choice("Writing includes reading and maintaining.", ["read", "write"])),
    },
    result: UserInfo,
    async run(context, args) {
      const name = (await visibleSections(context)).includes(args.target)
        ? args.target
        : (await findCollection(context, args.target)).name;
      if (isReleaseName(name))
        throw invalidParameter(
          `A release has the rights of its collection. Give the grant on ${splitRelease(name).live}.`,
        );
      return changeUser(context.store, args.user, async (found, reader) => {
        if (!(await reader.record("section", name)) && !(await reader.record("collection", name))) throw tableGone();
        found.grants = [
          ...found.grants.filter((grant) => grant.target !== name),
          { target: name, access: args.access },
        ];
        return describeUser(found);
      });
    },
  }),

  revokeGrant: action({
    help: "Takes a grant back.",
    access: "admin",
    parameters: { user, target },
    result: UserInfo,
    run: (context, args) =>
      changeUser(context.store, args.user, (found) => {
        const targets = found.grants.map((grant) => grant.target);
        if (!targets.includes(args.target))
          throw new Problem(
            "not_found",
            `${found.name} has no grant for ${quote(args.target)}, only for: ${targets.join(", ") || "nothing"}.`,
          );
        found.grants = found.grants.filter((grant) => grant.target !== args.target);
        return describeUser(found);
      }),
  }),

  addToken: action({
    help: "Gives an account another token, which cannot be seen again.",
    access: "account",
    parameters: { user, name: required(text("A name for the token, such as laptop.", 64)), expires },
    result: NewToken,
    status: { code: 201 },
    async run(context, args) {
      requireSelf(context, args.user);
      if (!ACCOUNT_NAME.test(args.name))
        throw new Problem(
          "invalid_name",
          "A token's name has letters, digits and the signs _ . @ -, and starts with a letter or digit.",
        );
      // The new token ends no later than the token with which its owner asks for it.
      const ends = [expiryOf(args.expires), context.caller.name === args.user ? context.caller.expires : undefined]
        .filter((time) => time !== undefined)
        .sort()[0];
      return {
        name: args.name,
        expires: ends,
        token: await changeUser(context.store, args.user, (found) => issueToken(found, args.name, ends)),
      };
    },
  }),

  revokeToken: action({
    help: "Revokes a token, at once and on every process.",
    access: "account",
    parameters: { user, name: required(text("The token's name.", 64)) },
    result: UserInfo,
    async run(context, args) {
      requireSelf(context, args.user);
      return changeUser(context.store, args.user, (found) => {
        if (!found.tokens.some(({ name }) => name === args.name))
          throw new Problem("not_found", `${found.name} has no token called ${quote(args.name)}.`);
        found.tokens = found.tokens.filter(({ name }) => name !== args.name);
        return describeUser(found);
      });
    },
  }),
};
