/** The search of one collection. Everything on it follows from the URL. */
import type { VNode } from "preact";
import { CompletenessNote, Failure, Notices, Waiting } from "../components/status.tsx";
import { useLoad } from "../load.ts";
import { linkTo, navigate } from "../route.ts";
import { serverUrl } from "../session.ts";
import { counted, numeral } from "../words.ts";
import { newCondition } from "./condition.tsx";
import { available, type Catalogue } from "./fields.ts";
import { asFilter, queryText } from "./filter.ts";
import { SearchForm } from "./form.tsx";
import { Histogram } from "./histogram.tsx";
import { Plot } from "./plot.tsx";
import type { Question } from "./snippets.ts";
import { type Condition, readSearch, type Search, sortOf, TYPING_PAUSE, type Update, writeSearch } from "./state.ts";
import { ColumnChoice, Pager, ResultTable } from "./table.tsx";
import { Downloads, projectionOf, Snippets } from "./takeaway.tsx";

const [DEFAULT_COLUMNS, DEFAULT_CHARTS] = [6, 3];

interface Props {
  catalogue: Catalogue;
  search: Search;
  query: string;
  update: Update;
}

function Histograms({ catalogue, search, query, update }: Props): VNode {
  const usual = catalogue.prominent.filter((field) => field.scalar).map((field) => field.name);
  const charts = (search.charts ?? usual).slice(0, DEFAULT_CHARTS);
  const pick = (picked: Condition[]): void => {
    // A bar lies among the matches, so it narrows any condition of its own form.
    const replaced = (old: Condition): boolean =>
      picked.some((c) => c.path === old.path && c.relation === old.relation);
    update({ conditions: [...search.conditions.filter((old) => !replaced(old)), ...picked] });
  };
  return (
    <div class="histograms">
      {charts.map((property, i) => (
        <Histogram
          key={i}
          catalogue={catalogue}
          property={property}
          query={query}
          onProperty={(name) => update({ charts: charts.with(i, name), page: search.page })}
          onPick={pick}
        />
      ))}
    </div>
  );
}

function Matches(props: Props): VNode {
  const { catalogue, search, query, update } = props;
  const { name: collection, count: total } = catalogue.collection;
  const columns =
    search.columns?.filter((name) => available(catalogue).some((field) => field.name === name)) ??
    catalogue.prominent.slice(0, DEFAULT_COLUMNS).map(({ name }) => name);
  const sort = sortOf(search);
  const [skip, limit] = [(search.page - 1) * search.size, search.size];
  const asked = { collection, query: asFilter(query) };
  const count = useLoad([collection, query], (api, options) => api.count(asked, options), TYPING_PAUSE);
  const rows = useLoad(
    [collection, query, sort, columns, skip, limit],
    (api, options) => api.find({ ...asked, sort_by: sort, projection: projectionOf(columns), skip, limit }, options),
    TYPING_PAUSE,
  );
  const needsToken = catalogue.collection.private;
  const question: Question = {
    server: serverUrl,
    collection,
    query,
    sort,
    polymakeHasTypes: catalogue.polymakeHasTypes,
    needsToken,
  };
  const matches = count.state === "ready" ? count.value : undefined;
  const failed = count.state === "failed" ? count : rows.state === "failed" ? rows : undefined;
  const listed = count.state !== "failed" && matches !== 0;
  return (
    <div class="matches">
      <div class="row summary">
        <p class="count" role="status">
          {count.state === "loading" && <span class="waiting">Counting…</span>}
          {matches !== undefined && (
            <>
              <strong>{counted(matches, "match", "matches")}</strong> <span class="muted">of {numeral(total)}</span>
            </>
          )}
        </p>
        <CompletenessNote of={count} />
        {matches ? <Downloads question={question} columns={columns} /> : null}
      </div>
      <Notices notices={[count, rows].flatMap((answer) => (answer.state === "ready" ? answer.notices : []))} />
      {failed && <Failure error={failed.error} retry={failed.retry} />}
      {matches === 0 && <p class="empty">No object in this collection meets all the conditions.</p>}
      {listed && (
        <>
          <Histograms {...props} />
          <Plot {...props} />
          <ColumnChoice
            catalogue={catalogue}
            columns={columns}
            update={(change) => update({ ...change, page: search.page })}
          />
          <div class="sheet" data-state={rows.state}>
            <ResultTable {...props} columns={columns} rows={rows.state === "ready" ? rows.value : undefined} />
            {rows.state === "loading" && <Waiting />}
            {rows.state === "ready" && rows.value.length === 0 && <p class="empty">This page is past the last.</p>}
          </div>
          {matches !== undefined && <Pager search={search} count={matches} update={update} />}
        </>
      )}
      <Snippets question={question} columns={columns} accepted={matches !== undefined && !failed} />
    </div>
  );
}

export function SearchView({ catalogue, parameters }: { catalogue: Catalogue; parameters: URLSearchParams }): VNode {
  const written = readSearch(parameters);
  // A link to a property leaves the relation open, since that depends on the property's type.
  const conditions = written.conditions.map((condition) =>
    condition.relation === "any" ? newCondition(catalogue, condition.path) : condition,
  );
  const search = { ...written, conditions };
  const update: Update = (change, typing) => navigate(linkTo(writeSearch({ ...search, page: 1, ...change })), typing);
  if (catalogue.collection.count === 0) return <p class="empty">This collection holds no objects yet.</p>;
  let query: string | undefined;
  let error: unknown;
  try {
    query = queryText(search, catalogue);
  } catch (caught) {
    error = caught;
  }
  const shared = { catalogue, search, update };
  return (
    <>
      <SearchForm {...shared} query={query} />
      {query === undefined ? <Failure error={error} /> : <Matches {...shared} query={query} />}
    </>
  );
}
