/** What a file format declares, and what its reader and its writer are given. */
import type { InputOptions } from "../schema/declarations.ts";
import type { JsonObject } from "../schema/json.ts";
import type { Meter } from "./input/meter.ts";

export { FileError } from "./file-error.ts";

export interface FileObject {
  document: JsonObject;
  /** Roughly the length of the document's JSON text. */
  size: number;
  /** True if the file was not in polymake's JSON, so that the document is of our making and has few properties. */
  converted?: boolean;
  /** True for a member of a polymake file of several objects. */
  member?: boolean;
  /** True for a matroid whose id is that of the census. */
  inCensus?: boolean;
}

/** An object of a file, or what is wrong in its place. A file that is not text has no lines. */
export type FileItem = { line?: number } & (FileObject | { error: string });

/** How to read a file, where the file does not say. */
export interface ReadOptions extends InputOptions {
  format?: string;
  /** The name of an input form, which takes the place of a format. */
  input_form?: string;
  fileName?: string;
}

export const formatNotices = {
  rounded_numbers: "The file has decimals. They were read exactly, but rounding can change the combinatorics.",
  interpreted: "The file leaves something open, or has a part that was passed over. The detail says how it was read.",
  not_loadable: "The program that the format belongs to cannot load this export as it is.",
  rescaled: "The format has no fractions, so the coordinates were multiplied by their common denominator.",
} as const;

export type Notify = (code: keyof typeof formatNotices, detail: string) => void;

export interface Source {
  options: ReadOptions;
  /** The comments and titles above the data. */
  title: string[];
  /** The first part of the text below the title. */
  start: string;
  /** The text from its start, with the lines of `title` left empty. */
  text(): AsyncIterable<string>;
  /** In place of the text, for a format that has none: the bytes, with gzip or xz undone. */
  bytes(): AsyncIterable<Uint8Array>;
  notify: Notify;
  /** Must be told of everything that grows with the file, before it is built. */
  meter: Meter;
}

/** An object to write. Its JSON text is at hand in a store, and need not be made again. */
export interface Outgoing {
  readonly document: JsonObject;
  readonly text: string;
}

/** Writes one file. */
export interface Writer {
  head?(first: Outgoing | undefined): string;
  /** Throws `InvalidObject` for an object that the format cannot express. */
  write(object: Outgoing): string;
  foot?(): Iterable<string>;
}

export interface PackOptions {
  /** Properties whose strings of digits are numbers, beside those that an object type declares. */
  exact?: string[];
  /** Runs a heavy step, whose input and output are plain data. Without it, the step runs in this thread. */
  run?<Input, Output>(step: (input: Input) => Output, input: Input): Promise<Output>;
}

export interface Writing {
  ending: string;
  contentType?: string;
  /** The names of the object types that the format holds. Without a list, it holds any object. */
  types?: string[];
  /** The properties that the writer reads, which its caller computes where they are missing. */
  needs?(document: JsonObject): string[];
  /** The program that expects only one object in a file, if there is one. */
  singleFor?: string;
  /** `namespace` is the `_ns` for an object that has none. */
  start(notify: Notify, namespace: JsonObject): Writer;
  /** For a format that is not text: makes the file from what the writer gives, in pieces of whole objects. */
  pack?(text: AsyncIterable<string>, options: PackOptions): AsyncIterable<Uint8Array>;
}

export interface Format {
  help: string;
  /** The endings that mark a file in a folder as one to import. They never decide the format. */
  endings?: string[];
  /** Matches a first line of the data that has words in it, so that it is not taken for a title. */
  firstLine?: RegExp;
  /** True where names and other text are data, so that a letter from an unknown code page must be refused. */
  keepsText?: boolean;
  /** Whether the start of a file, without its title, is certainly in this format, or only may be. */
  recognise(start: string): "certain" | "possible" | false;
  /** Throws a `FileError` where it cannot go on. */
  read(source: Source): AsyncIterable<FileItem | FileItem[]>;
  writing?: Writing;
}
