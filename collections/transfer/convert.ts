/** `polyvault convert`: streams the objects of a file into another format. It needs no store. */
import { FileError, type FileObject, type Outgoing, type ReadOptions } from "../../formats/format.ts";
import { stemOf, withIds } from "../../formats/ids.ts";
import { type WritableFormat, writableFormats } from "../../formats/index.ts";
import type { Bytes } from "../../formats/input/bytes.ts";
import { warnOfType } from "../../formats/json/formats.ts";
import { ObjectFile } from "../../formats/read.ts";
import { missingProperties, outgoing, warnOfSeveral, writingOf } from "../../formats/write.ts";
import { createUpgrader } from "../../migrations/index.ts";
import { InvalidObject, TooLarge } from "../../schema/errors.ts";
import { quote } from "../../schema/json.ts";
import { type Notice, Notices } from "../common/notices.ts";
import { invalidParameter } from "../common/problem.ts";
import { admit, CURRENT_NAMESPACE } from "../compute/checks/candidates.ts";
import { examinationSteps } from "../compute/in-thread/examine.ts";
import { stamped, unreadable } from "./files.ts";
import type { BadItem } from "./loader.ts";

export interface ConvertOptions extends ReadOptions {
  to: WritableFormat;
  onNotice?(notice: Notice): void;
  /** Called for an object that cannot be read or written, after which the others go on. Without it, that throws. */
  onBad?(item: BadItem): void;
}

const upgrader = createUpgrader();

/** The new file, part by part: its text, or its bytes if the format is not text. */
export async function* convertFile(open: () => Bytes, options: ConvertOptions): AsyncGenerator<string | Uint8Array> {
  const { to } = options;
  if (!writableFormats.includes(to))
    throw invalidParameter(`to must be one of ${writableFormats.join(", ")}, but is ${quote(to)}.`);
  const [{ pack }, text] = [writingOf(to), convertedText(open, options)];
  if (!pack) return yield* text;
  // A packed file is of no use without its end, so it is finished with the objects before a fault.
  let [hasObjects, fault]: [boolean, unknown] = [false, undefined];
  async function* untilFault(): AsyncGenerator<string> {
    try {
      for await (const part of text) {
        hasObjects ||= part !== "";
        yield part;
      }
    } catch (error) {
      if (!hasObjects) throw error;
      fault = error;
    }
  }
  yield* pack(untilFault(), {});
  if (fault) throw fault;
}

async function* convertedText(open: () => Bytes, options: ConvertOptions): AsyncGenerator<string> {
  const { to, fileName, onNotice, onBad = refuse } = options;
  const [file, notices] = [fileName ?? "The input", new Notices()];
  const notify = notices.add;
  const writer = writingOf(to).start(notify, CURRENT_NAMESPACE);
  let written = 0;
  const write = (object: FileObject): string => {
    const outgoing = prepared(object, to);
    const text = (written === 0 ? (writer.head?.(outgoing) ?? "") : "") + writer.write(outgoing);
    if (to === "polymake") warnOfType(outgoing.document._type, notify);
    if (++written === 2) warnOfSeveral(to, notify);
    return text;
  };
  let items = 0;
  try {
    const batches = new ObjectFile(open, options, notify).batches();
    for await (const batch of withIds(batches, stemOf(fileName ?? "object"))) {
      items += batch.length;
      const texts = batch.map((item) => {
        try {
          if ("document" in item) return write(item);
          onBad({ file, line: item.line, cause: item.error });
        } catch (error) {
          if (!(error instanceof InvalidObject || error instanceof TooLarge)) throw error;
          onBad({ file, line: item.line, cause: error.message });
        }
        return "";
      });
      yield texts.join("");
    }
    if (items === 0) throw new FileError("it holds no object");
    if (written > 0) yield* writer.foot?.() ?? [];
  } catch (error) {
    throw error instanceof FileError ? unreadable(error, file) : error;
  } finally {
    for (const notice of notices.notices) onNotice?.(notice);
  }
}

function refuse({ file, line, cause }: BadItem): never {
  throw unreadable(new FileError(cause, line), file);
}

/** Upgrades the object, checks its defining data unless JSON is only copied, and computes what the format needs. */
function prepared(object: FileObject, to: WritableFormat): Outgoing {
  const candidate = admit(upgrader, stamped(object), 0, false);
  let { document, faults } = candidate;
  const compute = faults.length === 0 ? missingProperties(to, document) : [];
  if (faults.length === 0 && (object.converted || writingOf(to).types)) {
    const { steps, result } = examinationSteps({ document, compute });
    for (const step of steps) step.run();
    const findings = result();
    [document, faults] = [findings.completed ?? document, findings.faults];
  }
  if (faults.length > 0) throw new InvalidObject(faults.map(({ cause }) => cause).join("; "));
  return outgoing(document);
}
