import { createReadStream } from "node:fs";
import { type Command, Option } from "commander";
import { convertFile } from "../../collections/transfer/convert.ts";
import { FileError } from "../../formats/format.ts";
import { writableFormats } from "../../formats/index.ts";
import type { Bytes } from "../../formats/input/bytes.ts";
import { FILE, isLiteral, withFormatOptions } from "../files.ts";
import { note, requirePrintable, writeAll } from "../output.ts";
import { reportBadItem } from "./load.ts";

function opener(file: string): () => Bytes {
  if (file !== "-") return () => (isLiteral(file) ? [Buffer.from(file)] : createReadStream(file));
  const unread = [process.stdin];
  return () => {
    const input = unread.pop();
    if (!input) throw new FileError("a polymake file this large is read twice, so it cannot come from standard input");
    return input;
  };
}

export function addConvert(program: Command): void {
  withFormatOptions(program.command("convert"))
    .description("print the objects of a file in another format; this needs no store")
    .argument("<file>", FILE)
    .addOption(new Option("--to <format>", "the format to write").choices(writableFormats).default("ndjson"))
    .action(async (file: string, { to, format, elements, rank }) => {
      requirePrintable(to);
      const parts = convertFile(opener(file), {
        ...{ to, format, elements, rank },
        fileName: file === "-" || isLiteral(file) ? undefined : file,
        onNotice: ({ detail }) => note(detail),
        onBad: reportBadItem,
      });
      await writeAll(parts);
    });
}
