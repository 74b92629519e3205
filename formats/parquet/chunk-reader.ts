/** Reads the values that one leaf of the schema has in one row group, and holds only one page of them at a time. */
import { crc32 } from "node:zlib";
import type { ColumnMetaData, Encoding, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { COST, type Meter } from "../input/meter.ts";
import type { Spool } from "../input/spool.ts";
import { uncompressed } from "./compression.ts";
import { bitWidth, type Next, rawValues, runs } from "./encodings.ts";
import { countThriftValues, damaged, decoding, Input, stated } from "./input.ts";
import type { Node } from "./schema.ts";
import type { Conversion, Value } from "./values.ts";

export type File = Pick<Spool, "length" | "read">;

const MAX_HEADER = 64 * 1024;
/** The definition level once the chunk has no more values. */
export const ENDED = -1;

export class ChunkReader {
  /** The levels of the entry that comes next. */
  definition = ENDED;
  repetition = 0;
  private position: number;
  private readonly end: number;
  private leftInChunk: number;
  private leftInPage = 0;
  private nextDefinition: Next<number> = () => 0;
  private nextRepetition: Next<number> = () => 0;
  private nextValue: Next<Value> = () => null;
  private dictionary: Value[] = [];
  /** The bytes that the meter counts for the dictionary and the page together, and for the page alone. */
  private held = 0;
  private heldForPage = 0;

  constructor(
    private readonly leaf: Node,
    private readonly metadata: ColumnMetaData,
    private readonly file: File,
    private readonly meter: Meter,
  ) {
    const { type, path_in_schema, dictionary_page_offset: dictionary, data_page_offset: data } = metadata;
    if (type !== leaf.element.type || `${path_in_schema}` !== `${leaf.path}`)
      throw damaged("a row group does not match the schema");
    // Some writers state the offset 0 for a dictionary that is not there.
    this.position = stated(dictionary || data, "the place of a column");
    this.end = this.position + stated(metadata.total_compressed_size, "the length of a column");
    if (this.end > file.length) throw damaged("a column lies beyond the end of the file");
    this.leftInChunk = stated(metadata.num_values, "a number of values");
    this.advance();
  }

  /** The value of the next entry, which must have one. */
  take(): Value {
    if (this.definition !== this.leaf.definition) throw damaged("the columns of a row do not match");
    const value = this.nextValue();
    this.advance();
    return value;
  }

  /** Goes on to the next entry. */
  advance(): void {
    while (this.leftInPage === 0 && this.leftInChunk > 0) this.readPage();
    if (this.leftInPage === 0) {
      [this.definition, this.repetition] = [ENDED, 0];
      this.meter.keep(-this.held);
      this.held = 0;
      return;
    }
    this.leftInPage--;
    this.repetition = this.nextRepetition();
    this.definition = this.nextDefinition();
  }

  private readonly hold = (bytes: number): void => {
    this.held += bytes;
    this.heldForPage += bytes;
    this.meter.keep(bytes);
  };

  private readPage(): void {
    this.hold(-this.heldForPage);
    const start = this.file.read(this.position, Math.min(MAX_HEADER, this.end - this.position));
    countThriftValues(new Input(start));
    const input = new Input(start);
    const header = decoding("the header of a page", () => parquetHeader(input));
    const length = stated(header.compressed_page_size, "the length of a page");
    const fullLength = stated(header.uncompressed_page_size, "the length of a page");
    this.position += input.offset + length;
    if (this.position > this.end) throw damaged("a page lies beyond the end of its column");
    this.meter.unpack(fullLength);
    this.hold(length + fullLength);
    const bytes = this.file.read(this.position - length, length);
    if (header.crc !== undefined && header.crc !== (crc32(bytes) | 0)) throw damaged("a page fails its checksum");
    this.openPage(header, bytes, fullLength);
  }

  private openPage(header: PageHeader, bytes: Buffer, fullLength: number): void {
    const { type, dictionary_page_header: dictionary, data_page_header: first, data_page_header_v2: second } = header;
    const { leaf, metadata } = this;
    if (type === "DICTIONARY_PAGE" && dictionary) {
      const length = stated(dictionary.num_values, "the length of a dictionary");
      if (length > 8 * fullLength) throw damaged("a dictionary has more values than its page holds");
      this.hold(length * (COST.slot + COST.entry) + fullLength);
      const next = this.values(uncompressed(bytes, fullLength, metadata.codec), "PLAIN");
      this.dictionary = Array.from({ length }, next);
      this.heldForPage = 0;
    } else if (type === "DATA_PAGE" && first) {
      const input = new Input(uncompressed(bytes, fullLength, metadata.codec));
      const levels = (highest: number, encoding: Encoding): Buffer => {
        if (highest > 0 && encoding !== "RLE") throw damaged(`a page has its levels in ${encoding}, and not in RLE`);
        return highest > 0 ? input.takeSized() : input.take(0);
      };
      const repetitions = levels(leaf.repetition, first.repetition_level_encoding);
      this.openData(first, repetitions, levels(leaf.definition, first.definition_level_encoding), input.rest());
    } else if (type === "DATA_PAGE_V2" && second) {
      // Here only the values are compressed.
      const input = new Input(bytes);
      const repetitions = input.take(stated(second.repetition_levels_byte_length, "the length of levels"));
      const definitions = input.take(stated(second.definition_levels_byte_length, "the length of levels"));
      const length = stated(fullLength - input.offset, "the length of a page");
      const values = uncompressed(input.rest(), length, second.is_compressed ? metadata.codec : "UNCOMPRESSED");
      this.openData(second, repetitions, definitions, values);
    } else throw damaged("a page is of an unknown kind");
  }

  private openData(
    { num_values, encoding }: { num_values: number; encoding: Encoding },
    repetitions: Buffer,
    definitions: Buffer,
    values: Buffer,
  ): void {
    this.leftInPage = stated(num_values, "a number of values");
    this.leftInChunk = stated(this.leftInChunk - this.leftInPage, "the number of a column's further values");
    if (this.leaf.repetition > 0) this.nextRepetition = runs(repetitions, bitWidth(this.leaf.repetition));
    if (this.leaf.definition > 0) this.nextDefinition = runs(definitions, bitWidth(this.leaf.definition));
    // A page of nulls need not have any bytes for its values, so they are opened only when one is asked for.
    this.nextValue = () => {
      this.nextValue = this.values(values, encoding);
      return this.nextValue();
    };
  }

  private values(bytes: Buffer, encoding: Encoding): Next<Value> {
    if (encoding !== "RLE_DICTIONARY" && encoding !== "PLAIN_DICTIONARY") {
      const budget = { hold: this.hold, unpack: (length: number) => this.meter.unpack(length) };
      const [next, convert] = [rawValues(bytes, encoding, this.leaf.element, budget), this.leaf.conversion];
      return () => (convert as Conversion)(next());
    }
    const nextCode = runs(bytes.subarray(1), new Input(bytes).byte());
    return () => {
      const value = this.dictionary[nextCode()];
      if (value === undefined) throw damaged("a page has a code that its dictionary lacks");
      return value;
    };
  }
}
