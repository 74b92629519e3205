import type { VNode } from "preact";
import type { ResultOf } from "../../client/index.ts";
import { Loaded } from "../components/status.tsx";
import { useLoad } from "../load.ts";
import { findType, type TypeDescription } from "../types.ts";
import { groupBy, sentenceCase } from "../words.ts";
import { MatchList } from "./matches.tsx";

type Relatives = ResultOf<"related">;

/** The objects of one relation, such as the deletions. Those that lead to the same entries are shown together. */
function Relation({ relatives, types }: { relatives: Relatives; types: TypeDescription[] }): VNode {
  const [{ name, help, object, index }] = relatives;
  const type = findType(types, object._type);
  const groups = groupBy(relatives, ({ matches }) => matches.map(({ collection, id }) => `${collection} ${id}`).join());
  return (
    <section aria-label={sentenceCase(name)}>
      <h2>{sentenceCase(name)}</h2>
      <small>{help}</small>
      {groups.map(([key, group]) => (
        <div key={key}>
          {index !== undefined && (
            <h3>
              {group.length > 1 ? "Numbers" : "Number"} {group.map((relative) => relative.index).join(", ")}
            </h3>
          )}
          {group.length > 1 && key !== "" && <small>The maps are those of number {group[0].index}.</small>}
          <MatchList matches={group[0].matches} types={types} type={type} />
        </div>
      ))}
    </section>
  );
}

export function Related({
  collection,
  id,
  types,
}: {
  collection: string;
  id: string;
  types: TypeDescription[];
}): VNode {
  const related = useLoad([collection, id], (api, options) => api.related({ collection, id }, options));
  return (
    <Loaded from={related}>
      {(all) =>
        groupBy(all, ({ name }) => name).map(([name, relatives]) => (
          <Relation key={name} relatives={relatives} types={types} />
        ))
      }
    </Loaded>
  );
}
