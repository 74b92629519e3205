import { expect, test } from "vitest";
import { findProperty, objectTypes } from "../../schema/object-types.ts";

test.each(objectTypes)("the presentation of $name names only its own properties", (type) => {
  const { sentence, keyValues, columns, rarelyVarying, vectors } = type.presentation;
  const inSentence = JSON.stringify(sentence).match(/[A-Z][A-Z_.]{2,}/g);
  const named = [...inSentence, ...keyValues, ...columns, ...rarelyVarying, ...vectors, type.labels ?? []].flat();
  expect(named.filter((name) => !findProperty(type, name))).toEqual([]);
});

test.each(objectTypes)("the key values and vectors of $name have titles", (type) => {
  const { keyValues, vectors } = type.presentation;
  expect([...keyValues, ...vectors].filter((name) => !findProperty(type, name).title)).toEqual([]);
});
