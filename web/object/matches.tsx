import type { VNode } from "preact";
import { type ResultOf, stringifyJson } from "../../client/index.ts";
import { objectLink } from "../route.ts";
import type { TypeDescription } from "../types.ts";
import { isObject } from "../values/forms.ts";
import { Abridged, Value } from "../values/value.tsx";
import { groupBy } from "../words.ts";

type Match = ResultOf<"identify">["matches"][number];

interface Props {
  matches: Match[];
  types: TypeDescription[];
  /** That of the matches, if it is known. It explains their maps. */
  type?: TypeDescription;
}

/** One stored object, with a match for each equivalence under which it is the same. */
function Entry({ matches, types, type }: Props): VNode {
  const [{ collection, id, aliases }] = matches;
  const titles = new Map(types.flatMap(({ equivalences }) => equivalences.map(({ name, title }) => [name, title])));
  return (
    <li>
      <a href={objectLink(collection, id)}>{`${id}`}</a>{" "}
      <span class="muted">
        {aliases && `(also ${aliases.join(", ")}) `}in {collection}
      </span>
      {matches.map(({ equivalence, map }) => (
        <details key={equivalence}>
          <summary>The same up to {titles.get(equivalence)}</summary>
          <small>{type?.equivalences.find(({ name }) => name === equivalence)?.help}</small>
          {Object.entries(isObject(map) ? map : { map }).map(([name, value]) => (
            <div key={name}>
              {name}: <Value name={name} type="" value={value} />
            </div>
          ))}
        </details>
      ))}
    </li>
  );
}

/** The stored objects that are equivalent to some object, the closest first, each with the maps that prove it. */
export function MatchList({ matches, types, type }: Props): VNode {
  if (matches.length === 0) return <p class="empty">No entry was found for it.</p>;
  const entries = groupBy(matches, ({ collection, id }) => stringifyJson([collection, id])).sort(
    ([, a], [, b]) => b.length - a.length,
  );
  return (
    <Abridged items={entries} most={8} unit={["entry", "entries"]}>
      {(shown) => (
        <ul class="entry-list">
          {shown.map(([key, own]) => (
            <Entry key={key} matches={own} types={types} type={type} />
          ))}
        </ul>
      )}
    </Abridged>
  );
}
