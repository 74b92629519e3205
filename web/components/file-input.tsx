/** Takes a file of objects, and what the server needs to know to read it. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ArgumentsOf } from "../../client/index.ts";
import { counted } from "../words.ts";
import { Labelled, Select } from "./controls.tsx";
import { Failure } from "./status.tsx";

export type FileArguments = Pick<ArgumentsOf<"compute">, "format" | "elements" | "rank" | "file_name">;
type FormatName = NonNullable<FileArguments["format"]>;

/** The fields as they are typed. An empty one leaves the matter to the file. */
export type Reading = Partial<Record<"format" | "elements" | "rank", string>>;

const FORMATS: Record<FormatName, string> = {
  points: "points: lists of points",
  facets: "facets: lists of a complex’s facets",
  bases: "bases: lists of bases",
  "non-bases": "non-bases: lists of non-bases",
  revlex: "revlex: basis encodings",
  polymake: "polymake: JSON or XML",
  ndjson: "ndjson: JSON lines",
  csv: "csv: a table of properties",
  parquet: "parquet: a table of properties",
  oscar: "oscar: .mrdi",
  cdd: "cdd: .ine or .ext, also of lrs",
  normaliz: "normaliz: .in",
  palp: "palp: Kreuzer and Skarke’s lists",
  porta: "porta: .poi or .ieq",
  off: "off: a mesh",
  topcom: "topcom: points or a chirotope",
  finschi: "finschi: oriented matroids",
  lutz: "lutz: the Manifold Page",
};

/** The server checks the numbers, and names one that is malformed. */
export function fileArguments({ format, elements, rank }: Reading, file?: File): FileArguments {
  const given = Object.entries({ format, elements, rank, file_name: file?.name }).filter(([, value]) => value?.trim());
  return Object.fromEntries(given);
}

export function ReadingFields({ reading, onChange }: { reading: Reading; onChange(reading: Reading): void }): VNode {
  const numberField = (name: "elements" | "rank", label: string): VNode => (
    <Labelled label={label}>
      <input
        inputMode="numeric"
        size={14}
        placeholder="for matroids"
        value={reading[name] ?? ""}
        onInput={(event) => onChange({ ...reading, [name]: event.currentTarget.value })}
      />
    </Labelled>
  );
  return (
    <>
      <Select
        label="Format"
        showLabel
        options={[["", "Recognise it by its content"], ...Object.entries(FORMATS)]}
        value={reading.format ?? ""}
        onChange={(format) => onChange({ ...reading, format })}
      />
      {numberField("elements", "Number of elements")}
      {numberField("rank", "Rank")}
    </>
  );
}

export function DropZone({ file, onFile }: { file?: File; onFile(file: File): void }): VNode {
  const [over, setOver] = useState(false);
  const [several, setSeveral] = useState(false);
  const take = (files?: FileList | null): void => {
    setSeveral((files?.length ?? 0) > 1);
    if (files?.length === 1) onFile(files[0]);
  };
  const drag = (event: DragEvent): void => {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop") take(event.dataTransfer?.files);
  };
  return (
    <>
      <label class="drop" data-over={over} onDragOver={drag} onDragLeave={drag} onDrop={drag}>
        <input
          type="file"
          class="unseen"
          onChange={({ currentTarget }) => {
            take(currentTarget.files);
            // Otherwise the same file, once mended, could not be chosen again.
            currentTarget.value = "";
          }}
        />
        <strong>{file ? file.name : "Drop a file here, or choose one"}</strong>
        <small>
          {file
            ? counted(file.size, "byte")
            : "From polymake, OSCAR, cdd, lrs, Normaliz, PALP, TOPCOM and others, or a plain list"}
        </small>
      </label>
      {several && <Failure error="Drop one file at a time." />}
    </>
  );
}
