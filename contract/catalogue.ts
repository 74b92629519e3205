/** The results that describe sections, collections and their properties. */
import { z } from "zod";
import { Release } from "./maintenance.ts";
import { boolean, count, json, jsonObject, named, open, string, strings } from "./values.ts";

/** Imported documentation can hold anything where text belongs. */
const freeText = json.meta({ graphql: "String" }).optional();

const Person = open("Person", "A person.", { name: freeText, email: freeText, affiliation: freeText });
const people = Person.array().optional();
const citation = { title: freeText, author: freeText, bib: freeText, links: json.optional() };
const documentation = {
  name: string,
  description: string.describe("In polymake's help markup."),
  short_description: freeText,
  maintainer: people,
};

export const Section = open("Section", "A group of collections.", {
  ...documentation,
  subsections: strings,
  collections: strings,
});
export type Section = z.infer<typeof Section>;

export const CollectionDescription = open("Collection", "A collection's documentation and size.", {
  ...documentation,
  completeness: freeText.describe("Which objects it is known to hold."),
  complete_for: json
    .optional()
    .describe("A list of filters. Every object of its class that meets one of them is in it."),
  restricted_to: json.optional().describe("A filter for the class of objects that it counts."),
  class_in_words: freeText.describe("That class as a plural noun."),
  complete_up_to: freeText.describe("The equivalence up to which it is complete, if not `unique_up_to`."),
  invariant_properties: json.optional().describe("Further properties that equivalent objects share."),
  class_theorems: json.optional().describe("Relations between properties that hold in its class."),
  license: freeText,
  author: strings.optional(),
  contributor: people,
  references: open("Reference", "A work that a collection rests on.", citation).array().optional(),
  count,
  types: strings.describe("The values of `_type` among its objects, the commonest first."),
  private: boolean,
  unique_up_to: string.nullable().describe("The equivalence up to which it holds each object once."),
  frozen_as: Release.optional().describe("Present if this is a release."),
});
export type CollectionDescription = z.infer<typeof CollectionDescription>;

export const Catalogue = named("Catalogue", "Sections and collections with their documentation.", {
  sections: Section.array(),
  collections: CollectionDescription.array(),
});

export const FieldInfo = named("Field", "A property that can be searched.", {
  name: string,
  type: string.describe("polymake's type, or if that is not declared, one that fits the stored values."),
  category: string,
  help: string.nullable(),
  count: count.describe("How many objects carry it."),
  coverage: z.number().describe("The share of the objects that carry it."),
  exact: boolean.describe("Its strings are numbers, and compare by value."),
  scalar: boolean.describe("It holds one number, string or boolean in every object that has it."),
  length: count.optional().describe("The greatest length, if it is a list."),
  computable: boolean.describe("A rule can compute it."),
});
export type FieldInfo = z.infer<typeof FieldInfo>;

export const TypeInformation = open("TypeInformation", "Which properties a collection's objects carry.", {
  key: string,
  properties: strings,
  type: string.optional(),
  description: string.optional(),
  applies_to: jsonObject.optional().describe("A filter that selects the objects that it applies to."),
});
export type TypeInformation = z.infer<typeof TypeInformation>;

export const WrittenTypeInformation = TypeInformation.extend({
  without_rule: strings.describe("After a write, the properties that no rule computes."),
}).meta({ id: "WrittenTypeInformation", graphql: "TypeInformation", description: "An entry as it was written." });

export const Index = named("Index", "An index of a collection.", {
  name: string,
  key: z.record(string, z.literal([1, -1])).describe("The properties, each with its direction."),
  automatic: boolean,
  built: boolean.describe("False while no object carries the property, and while the index is being built."),
});
export type Index = z.infer<typeof Index>;
