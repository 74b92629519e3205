/** One object as plain rows, in one of the input forms that the types declare. Only the caller can say in which. */
import type { InputForm, InputOptions } from "../schema/declarations.ts";
import { InvalidObject } from "../schema/errors.ts";
import { type JsonObject, quote } from "../schema/json.ts";
import { objectTypes } from "../schema/object-types.ts";
import { convertedItem } from "./documents.ts";
import { FileError, type Format } from "./format.ts";
import { Lines } from "./input/lines.ts";
import { COST, type Meter } from "./input/meter.ts";
import { readTables } from "./input/tables.ts";

const declared = objectTypes.flatMap((type) => type.inputForms.map((form) => ({ type, form })));

/**
 * The text is known to hold one object, so it may be looser than a file: polymake's `<…>` are brackets, a comma never
 * ends a row, and a lone pair of brackets around several lines does not make them one row.
 */
function asTable(text: string): string {
  const plain = text.replaceAll("<", "[").replaceAll(">", "]").replaceAll(",", " ");
  const bare = plain.replace(/^(\s*)(?:\[([^[\]]*)\]|\(([^()]*)\)|\{([^{}]*)\})\s*$/, "$1$2$3$4");
  return /[[({]/.test(bare) ? plain.replaceAll(";", " ") : bare.replaceAll(";", "\n");
}

async function* whole(text: string): AsyncGenerator<string> {
  yield text;
}

async function definingData(form: InputForm, text: string, options: InputOptions, meter: Meter): Promise<JsonObject> {
  const tables: string[][][] = [];
  // In a file, `{}` is a table without rows. Here it is the empty set.
  for await (const { rows } of readTables(new Lines(whole(text), meter))) tables.push(rows.length > 0 ? rows : [[]]);
  const isNested = /[[({]\s*[[({]/.test(text);
  if (isNested && form.readNested) return form.readNested(tables);
  if (isNested && tables.length > 1) throw new FileError("it has several lists of rows, but must describe one object");
  // Without outer brackets, it was only an empty line that started another table.
  return form.read(tables.flat(), options);
}

export function inputFormReader(name: string): Pick<Format, "read" | "firstLine" | "keepsText"> {
  const found = declared.find(({ form }) => form.name === name);
  if (!found)
    throw new FileError(
      `there is no input form ${quote(name)}; the forms are ${declared.map(({ form }) => form.name).join(", ")}`,
    );
  return {
    async *read({ text, options, meter }) {
      let content = "";
      for await (const part of text()) {
        // Each separator is replaced, and each digit may become a sector.
        meter.take(COST.piece * part.length);
        content += part;
      }
      try {
        yield convertedItem(1, found.type.name, await definingData(found.form, asTable(content), options, meter));
      } catch (error) {
        throw error instanceof InvalidObject ? new FileError(error.message) : error;
      }
    },
  };
}
