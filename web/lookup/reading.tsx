import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type ResultOf, stringifyJson } from "../../client/index.ts";
import { Breakable } from "../components/breadcrumbs.tsx";
import { Findings, type Subject } from "../identify/findings.tsx";
import { MatchList } from "../object/matches.tsx";
import { linkTo, objectLink } from "../route.ts";
import type { TypeDescription } from "../types.ts";
import { counted } from "../words.ts";

type Reading = ResultOf<"lookup">["readings"][number];
type Hit = Reading["hits"][number];

export const isFruitful = ({ hits, matches = [] }: Reading): boolean => hits.length + matches.length > 0;

/** A hit that is not a list of objects leads to its collection. For a property, that opens with a condition on it. */
function CollectionHit({ hit: { collection, count }, property }: { hit: Hit; property?: string }): VNode {
  const stored = count > 0 ? `stored for ${counted(count, "object")}` : "computed on demand";
  return (
    <li>
      <a href={linkTo({ collection, ...(property && { [`${property}.any`]: "" }) })}>
        <Breakable name={collection} />
      </a>{" "}
      <span class="muted">{property ? stored : counted(count, "object")}</span>
    </li>
  );
}

function ObjectsHit({ hit: { collection, count, query = {}, ids = [], complete } }: { hit: Hit }): VNode {
  return (
    <li>
      <span class="ids">
        {ids.map((id) => (
          <a key={stringifyJson(id)} href={objectLink(collection, id)}>{`${id}`}</a>
        ))}
        {count > ids.length && "…"}
      </span>
      <small>
        <a href={linkTo({ collection, query: stringifyJson(query) })}>
          {counted(count, "match", "matches")} in <Breakable name={collection} />
        </a>
        {complete && " · complete: the census holds every such object"}
      </small>
    </li>
  );
}

interface Props {
  reading: Reading;
  text: string;
  types: TypeDescription[];
  /** Only the first reading of an object has its properties computed at once. */
  first: boolean;
}

export function ReadingSection({ reading, text, types, first }: Props): VNode {
  const { description, help, hits, remarks, matches, format, property } = reading;
  const [opened, setOpened] = useState(first);
  return (
    <section class="reading" data-kind={reading.kind}>
      <h2>Read as {description}</h2>
      {help && <p class="prose">{help}</p>}
      {matches && opened ? (
        <Findings subject={{ object: text, format: format as Subject["format"] }} types={types} />
      ) : (
        <>
          {matches && <MatchList matches={matches} types={types} />}
          {hits.length > 0 && (
            <ul class="entry-list">
              {hits.map((hit) =>
                hit.ids ? (
                  <ObjectsHit key={hit.collection} hit={hit} />
                ) : (
                  <CollectionHit key={hit.collection} hit={hit} property={property} />
                ),
              )}
            </ul>
          )}
          {remarks.map((remark) => (
            <small key={remark}>{remark}</small>
          ))}
        </>
      )}
      {matches && !first && (
        <button type="button" aria-expanded={opened} onClick={() => setOpened(!opened)}>
          {opened ? "Hide" : "Show"} its properties
        </button>
      )}
    </section>
  );
}
