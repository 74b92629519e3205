import type { VNode } from "preact";
import { type JsonObject, PolyvaultError, type ResultOf, stringifyJson } from "../../client/index.ts";
import { Breadcrumbs } from "../components/breadcrumbs.tsx";
import { saveFile } from "../components/download.tsx";
import { Loaded } from "../components/status.tsx";
import { useLoad } from "../load.ts";
import { Markup } from "../markup/markup.tsx";
import { Picture } from "../pictures/picture.tsx";
import { objectLink, useTitle } from "../route.ts";
import type { Field } from "../search/fields.ts";
import { objectTypes, serverUrl } from "../session.ts";
import { findType, type TypeDescription } from "../types.ts";
import { plainText, valueAt } from "../values/forms.ts";
import { typeTitle } from "../words.ts";
import { History } from "./history.tsx";
import { KeyValues } from "./key-values.tsx";
import { Properties } from "./properties.tsx";
import { Related } from "./related.tsx";
import { sentenceOn } from "./sentence.ts";
import { Formats, LoadingCode } from "./takeaway.tsx";

interface Place {
  collection: string;
  id: string;
  revision: string | null;
}

interface EntryProps extends Place {
  document: JsonObject;
  fields: Field[];
  description: ResultOf<"collection">;
  types: TypeDescription[];
}

function Entry({ document, fields, description, types, ...place }: EntryProps): VNode {
  const type = findType(types, document._type);
  const [contributor, date] = ["contributor", "creation_date"].map((key) => valueAt(document, `_polyDB.${key}`));
  const aliases = [valueAt(document, "_polyDB.aliases") ?? []].flat().map(plainText);
  const facts = [
    aliases.length > 0 && `${plainText(document._id)}, also known as ${aliases.join(", ")}`,
    type ? typeTitle(type.name) : plainText(document._type ?? "Untyped object"),
    contributor && contributor !== "(operator)" && `contributed by ${plainText(contributor)}`,
    date && plainText(date),
  ];
  const sentence = type && sentenceOn(document, type);
  const isCurrent = place.revision === null;
  const object = {
    server: serverUrl,
    collection: description.name,
    id: document._id,
    programs: type?.presentation.programs ?? [],
    needsToken: description.private,
  };
  return (
    <>
      {sentence && <p class="sentence">{sentence}</p>}
      <p class="subtitle">{facts.filter(Boolean).join(" · ")}</p>
      {!isCurrent && (
        <p class="notice">
          This is revision {place.revision}. <a href={objectLink(place.collection, place.id)}>Go to the current one.</a>
        </p>
      )}
      <div class="prose">
        <Markup text={valueAt(document, "_info.description")} />
        {!type && <p class="muted">polyvault does not know this type, and shows the object as it is stored.</p>}
      </div>
      {type && <KeyValues document={document} type={type} />}
      <div class="object">
        <aside>
          {type && <Picture document={document} type={type.name} />}
          {type && isCurrent && <Related {...place} types={types} />}
          <History {...place} />
          {!isCurrent && (
            <button type="button" onClick={() => saveFile(`${place.id}.json`, [stringifyJson(document), "\n"])}>
              Download as JSON
            </button>
          )}
        </aside>
        <div>
          {isCurrent && <Formats object={object} formats={type?.formats ?? ["polymake", "ndjson", "csv", "parquet"]} />}
          {isCurrent && <LoadingCode object={object} />}
          <Properties document={document} type={type} fields={fields} />
        </div>
      </div>
    </>
  );
}

export function ObjectPage(place: Place): VNode {
  const { collection, id, revision } = place;
  const entry = useLoad([collection, id, revision], async (api, options) => {
    const [document, fields, description, types] = await Promise.all([
      api.get({ collection, id, revision: revision === null ? undefined : Number(revision) || 0 }, options),
      api.fields({ collection }, options),
      api.collection({ collection }, options),
      objectTypes(),
    ]);
    return { document, fields, description, types };
  });
  useTitle(id);
  const removed = entry.state === "failed" && entry.error instanceof PolyvaultError && entry.error.code === "removed";
  return (
    <>
      <Breadcrumbs name={collection} collection />
      <h1>{id}</h1>
      <Loaded from={entry}>{(value) => <Entry {...value} {...place} />}</Loaded>
      {removed && <History {...place} />}
    </>
  );
}
