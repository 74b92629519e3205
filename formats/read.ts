/** Reads the objects of a file in any format: decompress, decode, recognise, pass over the title, read. */

import { quote } from "../schema/json.ts";
import { FileError, type FileItem, type Notify, type ReadOptions } from "./format.ts";
import { type FormatName, formats } from "./index.ts";
import { type Bytes, decompressed, peek } from "./input/bytes.ts";
import { plainCharacters } from "./input/lines.ts";
import { Meter } from "./input/meter.ts";
import { decodedText } from "./input/text.ts";
import { COMMENT, splitTitle, withoutFirstLines } from "./input/title.ts";
import { inputFormReader } from "./input-forms.ts";
import { isParquet } from "./parquet/magic.ts";
import { formatOf } from "./recognise.ts";

/** How many bytes decide the format. */
const START = 16 * 1024;
const BATCH = 100;
const BATCH_MEMORY = 1024 * 1024;

export class ObjectFile {
  /** Known once the first batch has come. Text in an input form has none. */
  format: FormatName | undefined;
  /** The first part of the text below the title, likewise. */
  start = "";
  private readonly open: () => Bytes;
  private readonly options: ReadOptions;
  private readonly notify: Notify;
  private readonly meter: Meter;

  /** `open` gives the bytes from the start. It is called again only for a polymake file too large to hold. */
  constructor(open: () => Bytes, options: ReadOptions = {}, notify: Notify = () => undefined, meter = new Meter()) {
    this.open = open;
    this.options = options;
    this.notify = notify;
    this.meter = meter;
  }

  /** Throws a `FileError` where the file cannot be read any further, after the items before that place. */
  async *batches(): AsyncGenerator<FileItem[]> {
    const { options, notify, meter } = this;
    const { head, all, close } = await peek(decompressed(this.open()), START);
    let held: FileItem[] = [];
    try {
      const isText = !isParquet(head);
      let whole = "";
      if (isText) for await (const part of decodedText([head.subarray(0, START)], true)) whole += plainCharacters(part);
      if (!options.input_form) this.format = formatOf(whole, options.format ?? (isText ? undefined : "parquet"));
      if (isText === (this.format === "parquet"))
        throw new FileError(isText ? "it does not start as a Parquet file does" : "it is a Parquet file, and no text");
      const format = this.format ? formats[this.format] : inputFormReader(`${options.input_form}`);
      const { title, rest: start } = splitTitle(whole, format.firstLine);
      this.start = start;
      const words = title.find((line) => /\p{L}/u.test(line) && !COMMENT.test(line));
      if (words && this.format !== "cdd") notify("interpreted", `${quote(words, 60)} was passed over as a title.`);
      const unread = [all];
      const bytes = (): AsyncIterable<Uint8Array> => unread.pop() ?? decompressed(this.open());
      const text = (): AsyncIterable<string> =>
        withoutFirstLines(decodedText(bytes(), !format.keepsText), title.length);
      for await (const items of format.read({ options, title, start, text, bytes, notify, meter })) {
        held = held.concat(items);
        const isFull = held.length >= BATCH || meter.taken > BATCH_MEMORY || ("size" in items && items.size > START);
        if (!Array.isArray(items) && !isFull) continue;
        // An empty batch comes from the middle of an object, which the reader still holds.
        if (held.length > 0) meter.release();
        yield held.splice(0);
      }
      meter.release();
      yield held.splice(0);
    } catch (error) {
      meter.release();
      if (held.length > 0) yield held;
      // A reader sees only a short text where the compressed data breaks off.
      if (error instanceof FileError && this.format === undefined && head.length < START) for await (const _ of all);
      throw error;
    } finally {
      await close();
    }
  }
}
