import type { Json, JsonObject } from "./json.ts";
import type { Phrase } from "./phrases.ts";
import type { Theorem } from "./theorems.ts";

/**
 * What a value means beyond its polymake type, which decides when two values are equal.
 *
 * - `unordered`: the order of the list is only a numbering. `unordered inside` says so of each list in the list.
 * - `point`, `points`, `inequalities`: homogeneous rows, the same at any positive scale. The rows are unordered.
 * - `equations`: unordered rows, the same at any nonzero scale. `basis`: rows that stand for the space that they span.
 * - `up to sign`: a string of signs that equals its negative. `opposite pairs`: an unordered list of such strings.
 * - `in x and y`: a polynomial in exactly these variables.
 * - `coefficients`: those of a polynomial from the constant term up, so an operand may leave out the zeros at the end.
 *   `coefficients without constant`: the same where the first is always 0, so a symmetry ignores leading zeros too.
 */
export type Meaning =
  | "unordered"
  | "unordered inside"
  | "point"
  | "points"
  | "inequalities"
  | "equations"
  | "basis"
  | "up to sign"
  | "opposite pairs"
  | "in x and y"
  | "coefficients"
  | "coefficients without constant";

/** The names of some of a type's equivalences. */
export type EquivalenceNames = readonly string[];

/** A way of writing values that differs from another common one, so that a query may miss what it means to find. */
export interface Convention {
  /** Completes a sentence that starts with the property's name: "counts no empty face". */
  help: string;
  /** What an operand would be here if it was written in the other way. */
  reread(operand: Json): Json[];
}

/**
 * The one declaration of a property. Validation, the field list, JSON Schema, search keys and the reference
 * documentation all derive from it. `S` is the mathematical object that the type's `build` returns.
 */
export interface Property<S = unknown> {
  /** polymake's name. A subobject's property has a dotted one: `DUAL.RANK`. */
  name: string;
  /** polymake's type, as `value-types.ts` parses it: `Int`, `Matrix<Rational>`, `Array<Set<Int>>`. */
  type: string;
  meaning?: Meaning;
  category: string;
  /** One sentence. */
  help: string;
  /** What papers call it, as written within a sentence: `f-vector`, `Tutte polynomial`. */
  title?: string;
  /**
   * The equivalences under which equivalent objects have the same value, as its `meaning` compares values. A census up
   * to an equivalence proves statements only about these properties.
   */
  invariantUnder: EquivalenceNames;
  /** For a set that says yes or no only about some candidates: those. That it lacks any other says nothing. */
  decidedFor?: readonly number[];
  convention?: Convention;
  /** Set for a list of numbers that tells objects apart so well that a large collection indexes its first entries. */
  indexedByEntry?: true;
  /** Set where polymake has no such property, so that it loads the value only if `_attrs` marks it. */
  storedAs?: "method" | "attachment";
  /**
   * Set for a list of subobjects, such as `LP`. Its `compute` returns the supplied subobjects with their missing
   * properties filled in, and the declarations of those (`LP.MAXIMAL_VALUE`) only give types and help.
   */
  multiple?: true;
  /**
   * The value in polymake's JSON form, or `undefined` where the property is not defined for this object, like the
   * volume of an unbounded polyhedron. Properties that only serve as input have no rule.
   */
  compute?(subject: S): Json | undefined;
  /** The properties that are computed with it, because without them its value would describe another object. */
  companions?(subject: S): string[];
  /**
   * Whether a supplied value is right, for properties with several right values, like facets in any order and scale.
   * Without it, the supplied value must equal the computed one by `sameValue`.
   */
  accepts?(supplied: Json, subject: S): boolean;
}

export interface Equivalence<S = unknown> {
  /** Unique within its type, in lower case: `isomorphism`, `lattice`. */
  name: string;
  /** Completes "up to": `isomorphism`, `lattice equivalence`. */
  title: string;
  help: string;
  /** Forms are stored. Raise this whenever `form` changes its output, and stores will compute them again. */
  version: number;
  /** Equal for two objects exactly when they are equivalent; `undefined` where the equivalence does not apply. */
  form(subject: S): string | undefined;
  /** The map that carries `from` to `to`, which have equal forms. */
  map(from: S, to: S): Json;
}

export interface Parameter {
  name: string;
  /** A polymake value type, or the name of an object type, for which the caller gives a document. */
  type: string;
  help: string;
  optional?: true;
}

/** A question about an object, or a construction from it. */
export interface Operation<S = unknown> {
  /** In snake case, as polymake names its functions: `dual`, `barycentric_subdivision`. */
  name: string;
  help: string;
  parameters: Parameter[];
  /**
   * The equivalences under which equivalent objects, with the same arguments, give equivalent objects or the same
   * answer. A witness beside a yes or no may differ.
   */
  invariantUnder: EquivalenceNames;
  /**
   * The arguments have the form of their types, and every required one is there. The result is a plain value, or a
   * document with `_type` and defining data. A construction wraps its document in `withOrigins`, from which its
   * labels follow. A bad argument throws `InvalidObject`.
   */
  run(subject: S, args: JsonObject): Json;
}

/**
 * Where one element or vertex of a constructed object came from. The keys are the inputs: `object`, and the names of
 * arguments that are objects. Each lists the numbers of its elements or vertices that gave rise to this one. An element
 * of a minor has `{object: [3]}`, a vertex of a product `{object: [0], other: [2]}`, and a new apex `{}`.
 */
export type Origin = Record<string, number[]>;

/** Leads from an object to others that may have entries of their own, such as a matroid's dual or its deletions. */
export interface Relation<S = unknown> {
  /** In snake case and in the singular: `dual`, `facet`. */
  name: string;
  help: string;
  /** The one equivalence under which entries are looked up. Without it, all that apply are used. */
  equivalence?: string;
  /**
   * The related objects, of which there are none where the relation does not apply. A document has `_type` and defining
   * data, and may be wrapped in `withOrigins`. Where there are several, `index` numbers the element or facet of each.
   */
  objects(subject: S): { document: JsonObject; index?: number }[];
}

/** A filter operator that asks about the object as a whole: `{"$containsPoint": ["1", "0", "1/2"]}`. */
export interface Search<S = unknown> {
  /** Starts with `$`. */
  operator: string;
  help: string;
  /** The argument's type, as for a `Parameter`. */
  argument: string;
  /** An argument as one types it into the explorer's form. */
  example: string;
  /** The equivalences under which equivalent objects pass the same tests. */
  invariantUnder: EquivalenceNames;
  convention?: Convention;
  /** Checks the argument, and returns the test. A bad argument throws `InvalidObject`. */
  prepare(argument: Json): (subject: S) => boolean;
  /** Closed ranges of the type's `bounds` outside which no object passes the test. An index applies them first. */
  narrow(argument: Json): { bound: string; min?: string; max?: string }[];
}

/** What typed rows may leave open, under the names of the parameters of the action `compute`. */
export interface InputOptions {
  elements?: number;
  rank?: number;
  /** The number of the first element, 0 unless given. */
  first_element?: number;
}

/** A way to type in one object as plain rows, such as a matroid by its circuits. */
export interface InputForm {
  /** Unique among all types: `matroid-circuits`. */
  name: string;
  /** Its entry in the explorer's list "Given by". */
  label: string;
  help: string;
  example: string;
  /** The options that it reads, each with its value for the example, or null where the example needs none. */
  options?: { [Name in keyof InputOptions]?: number | null };
  /** The defining data, without `_type`. Throws `InvalidObject` for rows that mean nothing in this form. */
  read(rows: string[][], options: InputOptions): JsonObject;
  /** For a form whose entries are sets: reads text in which each entry has brackets of its own. */
  readNested?(rows: string[][][]): JsonObject;
}

/** How the explorer shows and finds the objects of a type. The lists name properties. */
export interface Presentation {
  /** What an object is, without the article: "simple matroid of rank 3 on 7 elements". */
  sentence: Phrase;
  /** What an object's page shows first, each under its `title`. */
  keyValues: string[];
  /** The first columns of a table of objects. */
  columns: string[];
  /** Those of the `columns` that tend to be the same throughout a collection, and so make a poor axis for a plot. */
  rarelyVarying: string[];
  /** What a bare row of numbers in the search box may be. */
  vectors: string[];
  /** The programs that have this type too, so that the explorer offers code to load an object there. */
  programs: ("polymake" | "Sage" | "OSCAR")[];
}

export interface ObjectType<S = unknown> {
  /** polymake's qualified name with its default parameters: `polytope::Polytope<Rational>`. */
  name: string;
  /** Other values of `_type` that mean the same type. */
  aliases?: string[];
  help: string;
  /** Makes the object from a document's defining data, and throws `InvalidObject` unless it is what it claims. */
  build(document: JsonObject): S;
  /** All the properties that `build` may read, if the type lists them. An import then sends workers no others. */
  builtFrom?: string[];
  /**
   * Whether checking the document and finding its canonical forms surely takes no more than a few milliseconds. Such
   * an object is identified without a worker thread, which would cost more than the work.
   */
  isTiny?(document: JsonObject): boolean;
  /** The keys whose values are coordinates. A decimal there is read from JSON as the exact rational that it spells. */
  coordinates: string[];
  /** The property that holds the names of the elements or vertices, which constructions pass on. */
  labels?: string;
  /** The property of a document, as it was sent, whose homogeneous rows look like ordinary coordinates. */
  lacksLeadingOne?(document: JsonObject): string | undefined;
  /** For a type whose `build` checks only a part of a document: a sentence or two on what it leaves unchecked. */
  uncheckedPart?(document: JsonObject): string;
  properties: Property<S>[];
  /** What is computed when nobody names the properties. Each is cheap for objects of ordinary size. */
  defaults: string[];
  equivalences: Equivalence<S>[];
  /** What is known to hold between the properties. Proofs of completeness use it. */
  theorems: Theorem[];
  operations: Operation<S>[];
  searches?: Search<S>[];
  /** At most eight exact numbers, under names of letters and digits, that are stored and indexed for `searches`. */
  bounds?(subject: S): Record<string, string>;
  related?: Relation<S>[];
  presentation: Presentation;
  inputForms: InputForm[];
}
