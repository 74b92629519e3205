/** Drives an object type's records directly, without a store or a worker. */
import { InvalidObject } from "../../math/errors.ts";
import { getPath, setPath } from "../../schema/json.ts";
import { outcomeOf } from "../../schema/labels.ts";
import { checkValue, sameValue } from "../../schema/values.ts";

export function computeAll(type, document) {
  const subject = type.build(document);
  const all = {};
  for (const property of type.properties) {
    const value = property.compute?.(subject);
    if (value === undefined) continue;
    checkValue(property.type, value, property.name);
    setPath(all, property.name, value);
  }
  return all;
}

export function verifyAll(type, document) {
  const subject = type.build(document);
  for (const { name, type: valueType, compute, accepts } of type.properties) {
    const supplied = getPath(document, name) ?? undefined;
    if (supplied === undefined || !compute) continue;
    const right = accepts ? accepts(supplied, subject) : sameValue(valueType, supplied, compute(subject) ?? null);
    if (!right) throw new InvalidObject(`${name} is wrong`, { property: name });
  }
}

/** The `{result, origins}` of an operation. */
export function operate(type, name, document, args = {}) {
  const operation = type.operations.find((candidate) => candidate.name === name);
  return outcomeOf(operation.run(type.build(document), args), document, args);
}

export const runOperation = (type, name, document, args) => operate(type, name, document, args).result;

/** The `InvalidObject` that an action throws. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InvalidObject) return error;
    throw error;
  }
  throw new Error("Nothing was refused");
}
