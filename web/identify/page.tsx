import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { type JsonObject, parseJson } from "../../client/index.ts";
import { Labelled, Select } from "../components/controls.tsx";
import { DropZone, fileArguments, type Reading, ReadingFields } from "../components/file-input.tsx";
import { Failure, Loaded } from "../components/status.tsx";
import { useLoad } from "../load.ts";
import { useTitle } from "../route.ts";
import { objectTypes } from "../session.ts";
import { findType, type TypeDescription } from "../types.ts";
import { isObject } from "../values/forms.ts";
import { typeTitle } from "../words.ts";
import { Findings, type Subject } from "./findings.tsx";

/** In place of a type: the text or the dropped file says what it holds. */
const ANY_FILE = "file";
const FILE_HINT = "The content of a file, in the format of polymake, cdd, Normaliz, PALP or another program.";
/** Rows of numbers have no words, so text that has some was pasted from a file. */
const FILE_TEXT = /[a-z]{2}|[*0]\*|M:\d|^\d+,\d+:/i;

type InputForm = TypeDescription["input_forms"][number];

/** Every type can be given so, after the forms that it declares. */
const JSON_FORM: InputForm = {
  name: "json",
  label: "JSON",
  help: "An object in polymake's JSON form. Its _type may be left out.",
  example: "",
  options: {},
};

function jsonObjectIn(text: string): JsonObject {
  const document = parseJson(text);
  if (!isObject(document)) throw new Error('This takes one JSON object, such as {"FACETS": [[0, 1], [1, 2]]}.');
  return document;
}

interface Draft {
  type: string;
  input: number;
  text: string;
  /** The options of the input form, as they are typed. */
  details: Record<string, string>;
  reading: Reading;
  file?: File;
}

function Form({ types }: { types: TypeDescription[] }): VNode {
  const [draft, setDraft] = useState<Draft>({ type: types[0].name, input: 0, text: "", details: {}, reading: {} });
  const [outcome, setOutcome] = useState<{ subject: Subject; serial: number } | { error: unknown }>();
  const sent = useRef(0);
  const show = (subject: Subject): void => setOutcome({ subject, serial: ++sent.current });
  const inputs = [...(findType(types, draft.type)?.input_forms ?? []), JSON_FORM];
  const form = inputs[draft.input];
  const { help, example, options: asked } = form;
  const exampleDetails = Object.fromEntries(Object.entries(asked).map(([name, value]) => [name, `${value ?? ""}`]));
  const edit = (change: Partial<Draft>): void => {
    setDraft({ ...draft, ...change });
    setOutcome(undefined);
  };
  const isFile = draft.type === ANY_FILE;
  const sendFile = async (given: Draft): Promise<void> => {
    setDraft({ ...given, type: ANY_FILE, input: 0 });
    try {
      const object = given.file ? new Uint8Array(await given.file.arrayBuffer()) : given.text;
      show({ object, ...fileArguments(given.reading, given.file) });
    } catch (error) {
      setOutcome({ error });
    }
  };
  /** The server checks the options, and names one that is malformed. */
  const sendRows = (): void => {
    const options = Object.entries(draft.details).filter(([name, value]) => name in asked && value.trim());
    show({ object: draft.text, input_form: form.name, file_name: "The text", ...Object.fromEntries(options) });
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    try {
      if (isFile || (form !== JSON_FORM && FILE_TEXT.test(draft.text))) sendFile(draft);
      else if (form === JSON_FORM) show({ object: { _type: draft.type, ...jsonObjectIn(draft.text) } });
      else sendRows();
    } catch (error) {
      setOutcome({ error });
    }
  };
  const numberField = (name: "elements" | "rank", label: string): VNode | false =>
    name in asked && (
      <Labelled label={label}>
        <input
          inputMode="numeric"
          size={14}
          placeholder={asked[name] ? "" : "up to the largest"}
          value={draft.details[name] ?? ""}
          onInput={(event) => edit({ details: { ...draft.details, [name]: event.currentTarget.value } })}
        />
      </Labelled>
    );
  return (
    <>
      <form class="panel stack" onSubmit={submit}>
        <div class="row">
          <Select
            label="Kind of object"
            showLabel
            options={[
              ...types.map(({ name }): [string, string] => [name, typeTitle(name)]),
              [ANY_FILE, "Whatever a file holds"],
            ]}
            value={draft.type}
            onChange={(type) => edit({ type, input: 0, details: {}, file: undefined })}
          />
          {isFile ? (
            <ReadingFields reading={draft.reading} onChange={(reading) => edit({ reading })} />
          ) : (
            <Select
              label="Given by"
              showLabel
              options={inputs.map(({ label }, i) => [`${i}`, label])}
              value={`${draft.input}`}
              onChange={(input) => edit({ input: Number(input) })}
            />
          )}
          {"first_element" in asked && (
            <Select
              label="Elements start at"
              showLabel
              options={Object.entries({ 0: "0", 1: "1 (results count from 0)" })}
              value={draft.details.first_element ?? "0"}
              onChange={(first) => edit({ details: { ...draft.details, first_element: first } })}
            />
          )}
          {numberField("elements", "Number of elements")}
          {numberField("rank", "Rank")}
        </div>
        <Labelled label={isFile ? FILE_HINT : help}>
          <textarea
            aria-label="Data"
            rows={7}
            required={!draft.file}
            spellcheck={false}
            value={draft.text}
            onInput={(event) => edit({ text: event.currentTarget.value, file: undefined })}
          />
        </Labelled>
        <DropZone file={draft.file} onFile={(file) => sendFile({ ...draft, text: "", file })} />
        <div class="row">
          <button type="submit" class="primary">
            Identify
          </button>
          {example && (
            <button type="button" class="quiet" onClick={() => edit({ text: example, details: exampleDetails })}>
              Fill in an example
            </button>
          )}
        </div>
      </form>
      {outcome && "error" in outcome && <Failure error={outcome.error} />}
      {outcome && "subject" in outcome && <Findings key={outcome.serial} subject={outcome.subject} types={types} />}
    </>
  );
}

export function IdentifyPage(): VNode {
  const types = useLoad([], objectTypes);
  useTitle("Identify");
  return (
    <>
      <h1>Identify an object</h1>
      <p class="prose">
        Paste an object in any labelling, or drop its file. polyvault checks it, computes its properties, and finds the
        entries that are equivalent to it. Nothing is stored.
      </p>
      <Loaded from={types}>{(value) => <Form types={value} />}</Loaded>
    </>
  );
}
