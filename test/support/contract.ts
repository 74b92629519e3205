/** Importing this makes a test file check every result of every action against the action's schema. */
import { expect } from "vitest";
import { z } from "zod";
import { actions, plainResult } from "../../collections/service.ts";
import { afterEveryTest } from "./endings.ts";

/** How a result departs from its schema, or undefined if it does not. */
export function departureFrom(schema, result) {
  const parsed = schema.safeParse(result);
  if (!parsed.success) return z.prettifyError(parsed.error);
  const extra = undeclaredMember(result, parsed.data);
  return extra && `The member ${extra} is not declared.`;
}

/** zod leaves out of `parsed` the members that the schema does not declare. */
function undeclaredMember(given, parsed) {
  if (given === parsed || typeof given !== "object") return undefined;
  for (const [key, value] of Object.entries(given)) {
    if (value !== undefined && !Object.hasOwn(parsed, key)) return key;
    const inner = undeclaredMember(value, parsed[key]);
    if (inner) return `${key}.${inner}`;
  }
}

// An error thrown in an action would reach the test as a bare 500, so the departures are reported after the test.
const departures = new Set();
for (const [name, action] of Object.entries(actions)) {
  const { run } = action;
  action.run = async (context, args) => {
    const result = await run(context, args);
    const departure = departureFrom(action.result, plainResult(result));
    if (departure) departures.add(`${name}: ${departure}`);
    return result;
  };
}

afterEveryTest(() => {
  const found = [...departures];
  departures.clear();
  if (found.length > 0) expect(found, "results that break their schema").toEqual([]);
});
