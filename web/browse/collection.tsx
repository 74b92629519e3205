import type { VNode } from "preact";
import type { ResultOf } from "../../client/index.ts";
import { Breadcrumbs, DottedHeading } from "../components/breadcrumbs.tsx";
import { Code } from "../components/controls.tsx";
import { Loaded } from "../components/status.tsx";
import { useLoad } from "../load.ts";
import { Markup } from "../markup/markup.tsx";
import { linkTo, useTitle } from "../route.ts";
import { type Catalogue, catalogueOf } from "../search/fields.ts";
import { SearchView } from "../search/view.tsx";
import { objectTypes } from "../session.ts";
import { counted, groupBy, numeral, typeTitle } from "../words.ts";
import { Credits } from "./credits.tsx";
import { Releases } from "./releases.tsx";

const VIEWS = { search: "Search", properties: "Properties", credit: "Credit and citation", releases: "Releases" };

function PropertyList({ catalogue: { collection, fields } }: { catalogue: Catalogue }): VNode {
  if (fields.length === 0) return <p class="empty">No object here carries a property yet.</p>;
  return (
    <>
      {groupBy(fields, (field) => field.category).map(([category, members]) => (
        <section key={category} class="category">
          <h2>{category}</h2>
          <dl class="properties glossary">
            {members.map(({ name, type, help, count }) => (
              <div key={name}>
                <dt>
                  <code>{name}</code> <small>{type}</small>
                </dt>
                <dd>
                  {help ?? <span class="muted">No definition is recorded.</span>}
                  {count < collection.count && (
                    <small>
                      Carried by {numeral(count)} of {counted(collection.count, "object")}.
                    </small>
                  )}
                </dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </>
  );
}

function Citation({ collection }: { collection: ResultOf<"collection"> }): VNode {
  const citation = useLoad([collection.name], (api, options) => api.citation({ collection: collection.name }, options));
  return (
    <>
      <Credits documentation={collection} />
      <h2>Cite this collection</h2>
      <Loaded from={citation}>{(text) => <Code text={text.trim()} />}</Loaded>
    </>
  );
}

function Collection({ catalogue, parameters }: { catalogue: Catalogue; parameters: URLSearchParams }): VNode {
  const { collection } = catalogue;
  const view = Object.keys(VIEWS).find((key) => key === parameters.get("view")) ?? "search";
  const linkOf = (key: string): string => {
    const changed = new URLSearchParams(parameters);
    if (key === "search") changed.delete("view");
    else changed.set("view", key);
    return linkTo(changed);
  };
  const facts = [
    counted(collection.count, "object"),
    ...collection.types.map(typeTitle),
    Array.isArray(collection.author) && collection.author.join(", "),
    collection.private && "private",
  ];
  return (
    <>
      <p class="subtitle">{facts.filter(Boolean).join(" · ")}</p>
      {collection.frozen_as && (
        <p class="muted">
          This is the release of {collection.frozen_as.date.slice(0, 10)}, which never changes.{" "}
          <a href={linkTo({ collection: collection.name.split("@")[0] })}>The collection as it is now</a>
        </p>
      )}
      <div class="prose">
        <Markup text={collection.description} />
        <div class="completeness">
          <strong>Completeness</strong>
          <Markup text={collection.completeness || "Not stated, so an object that is missing here may well exist."} />
        </div>
      </div>
      <nav class="tabs" aria-label="Collection">
        {Object.entries(VIEWS).map(([key, label]) => (
          <a key={key} href={linkOf(key)} aria-current={key === view ? "page" : undefined}>
            {label}
          </a>
        ))}
      </nav>
      {view === "search" && <SearchView catalogue={catalogue} parameters={parameters} />}
      {view === "properties" && <PropertyList catalogue={catalogue} />}
      {view === "releases" && <Releases name={collection.name} />}
      {view === "credit" && <Citation collection={collection} />}
    </>
  );
}

export function CollectionPage({ name, parameters }: { name: string; parameters: URLSearchParams }): VNode {
  const catalogue = useLoad([name], async (api, options) => {
    const [collection, fields, types] = await Promise.all([
      api.collection({ collection: name }, options),
      api.fields({ collection: name }, options),
      objectTypes(),
    ]);
    return catalogueOf(collection, fields, types);
  });
  const fullName = catalogue.state === "ready" ? catalogue.value.collection.name : name;
  useTitle(fullName);
  return (
    <>
      <Breadcrumbs name={fullName} />
      <DottedHeading name={fullName} />
      <Loaded from={catalogue}>{(value) => <Collection catalogue={value} parameters={parameters} />}</Loaded>
    </>
  );
}
