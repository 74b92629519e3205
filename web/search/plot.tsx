/** One property against another. The server counts the objects of each cell, and a click selects them. */
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { Labelled } from "../components/controls.tsx";
import { CompletenessNote, Loaded } from "../components/status.tsx";
import { useLoad } from "../load.ts";
import { counted } from "../words.ts";
import { type Catalogue, type Field, kindOf, numberFields } from "./fields.ts";
import { asFilter } from "./filter.ts";
import { PlotGrid } from "./plot-grid.tsx";
import { PropertySelect } from "./property-select.tsx";
import { type Condition, type Search, TYPING_PAUSE, type Update } from "./state.ts";

/** With these, a cell stays large enough for a finger on a phone and for a mouse elsewhere. */
const [NARROW_BINS, WIDE_BINS] = [10, 24];

interface Props {
  catalogue: Catalogue;
  search: Search;
  query: string;
  update: Update;
}

function Chart({ catalogue, search, query, update, axes: [x, y] }: Props & { axes: [string, string] }): VNode {
  const collection = catalogue.collection.name;
  const bins = matchMedia("(max-width: 40rem)").matches ? NARROW_BINS : WIDE_BINS;
  const plot = useLoad(
    [collection, x, y, query, bins],
    (api, options) => api.plot({ collection, x, y, query: asFilter(query), bins }, options),
    TYPING_PAUSE,
  );
  const frame = useRef<HTMLDivElement>(null);
  // A bin may reach past an earlier condition on its property, so that condition stays.
  const pick = (picked: Condition[]): void => {
    frame.current?.focus({ preventScroll: true });
    const all = [...search.conditions, ...picked];
    update({ conditions: [...new Map(all.map((c) => [`${c.path} ${c.relation} ${c.value}`, c])).values()] });
  };
  return (
    <div class="chart" tabIndex={-1} ref={frame}>
      <Loaded from={plot} waiting="Plotting…">
        {(value) => (
          <>
            {value.cells.length > 0 && <PlotGrid plot={value} onPick={pick} />}
            <small>
              {counted(value.count - value.missing, "object")} plotted.{" "}
              {value.missing > 0 &&
                `Left out, for an absent or infinite value: ${counted(value.missing, "match", "matches")}. `}
              <CompletenessNote of={plot} />
            </small>
          </>
        )}
      </Loaded>
    </div>
  );
}

/** Stored counts that are likely to vary make the first plot. */
function usualAxes({ prominent, rarelyVarying }: Catalogue, offered: Field[]): [string, string] {
  const numbers = prominent.filter((field) => kindOf(field) === "number" && !rarelyVarying.includes(field.name));
  const [x, y = x] = new Set([...numbers, ...offered].map(({ name }) => name));
  return [x, y];
}

/** The plot reads every match, so it waits until it is asked for. */
export function Plot(props: Props): VNode | null {
  const { catalogue, search, update } = props;
  const offered = numberFields(catalogue);
  const { axes, page } = search;
  if (offered.length === 0) return null;
  const choice = (label: string, chosen: [string, string], i: number): VNode => (
    <Labelled label={label}>
      <PropertySelect
        label={label}
        fields={offered}
        value={chosen[i]}
        onChange={(name) => update({ axes: chosen.with(i, name) as [string, string], page })}
      >
        {offered.every(({ name }) => name !== chosen[i]) && <option value={chosen[i]}>{chosen[i]}</option>}
      </PropertySelect>
    </Labelled>
  );
  return (
    <section class={axes ? "plot panel" : "plot"} aria-label="Plot">
      <div class="row">
        <button
          type="button"
          aria-expanded={axes !== undefined}
          onClick={() => update({ axes: axes ? undefined : usualAxes(catalogue, offered), page })}
        >
          {axes ? "Close the plot" : "Plot one property against another"}
        </button>
        {axes && choice("Horizontal axis", axes, 0)}
        {axes && choice("Vertical axis", axes, 1)}
      </div>
      {axes && <Chart {...props} axes={axes} />}
    </section>
  );
}
