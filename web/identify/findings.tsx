/** The properties of what was typed in or dropped, and the entries that are equivalent to it. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ArgumentsOf, JsonObject } from "../../client/index.ts";
import { Select } from "../components/controls.tsx";
import { CompletenessNote, Loaded } from "../components/status.tsx";
import { useLoad } from "../load.ts";
import { KeyValues } from "../object/key-values.tsx";
import { MatchList } from "../object/matches.tsx";
import { Properties } from "../object/properties.tsx";
import { sentenceOn } from "../object/sentence.ts";
import { Picture } from "../pictures/picture.tsx";
import { findType, type TypeDescription } from "../types.ts";

/** An object, or the content of a file or typed rows with how to read them. */
export type Subject = Omit<ArgumentsOf<"compute">, "objects"> & { object: JsonObject | string | Uint8Array };

function Entries({ document, types }: { document: JsonObject; types: TypeDescription[] }): VNode {
  const type = findType(types, document._type);
  const found = useLoad([document], (api, options) => api.identify({ object: document }, options));
  return (
    <section aria-label="Matching entries">
      <h2>Matching entries</h2>
      <Loaded from={found} waiting="Searching…">
        {({ matches }) => <MatchList matches={matches} types={types} type={type} />}
      </Loaded>
      <div>
        <CompletenessNote of={found} />
      </div>
    </section>
  );
}

function Objects({ documents, types }: { documents: JsonObject[]; types: TypeDescription[] }): VNode {
  const [position, setPosition] = useState(0);
  const document = documents[position];
  const type = findType(types, document._type);
  return (
    <>
      {documents.length > 1 && (
        <div class="row">
          <Select
            label={`Which of the ${documents.length} objects`}
            showLabel
            options={documents.map(({ _id }, i) => [`${i}`, `${i + 1}${_id === undefined ? "" : `: ${_id}`}`])}
            value={`${position}`}
            onChange={(value) => setPosition(Number(value))}
          />
        </div>
      )}
      {type && <p class="sentence">{sentenceOn(document, type)}</p>}
      {type && <KeyValues document={document} type={type} />}
      <div class="object" key={position}>
        <aside>{type && <Picture document={document} type={type.name} />}</aside>
        <div>
          <Entries document={document} types={types} />
          <Properties document={document} type={type} />
        </div>
      </div>
    </>
  );
}

/** It asks once, so another subject needs another `key`. */
export function Findings({ subject, types }: { subject: Subject; types: TypeDescription[] }): VNode {
  const { object: objects, ...reading } = subject;
  const computed = useLoad([], (api, options) => api.compute({ objects, ...reading }, options));
  return (
    <Loaded from={computed} waiting="Computing…">
      {(result) => <Objects documents={(Array.isArray(result) ? result : [result]) as JsonObject[]} types={types} />}
    </Loaded>
  );
}
