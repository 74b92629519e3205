/** The answer to the search box: each way in which the text was read, with what it found. */
import type { VNode } from "preact";
import type { ResultOf } from "../../client/index.ts";
import { Loaded } from "../components/status.tsx";
import { useLoad } from "../load.ts";
import { linkTo, useTitle } from "../route.ts";
import { objectTypes } from "../session.ts";
import type { TypeDescription } from "../types.ts";
import { Examples } from "./examples.tsx";
import { isFruitful, ReadingSection } from "./reading.tsx";

interface Props extends ResultOf<"lookup"> {
  text: string;
  types: TypeDescription[];
}

function Readings({ readings, refusals, ...shared }: Props): VNode {
  // An object that is in no collection still has properties to show.
  const shown = readings.filter((reading) => isFruitful(reading) || reading.kind === "object");
  const fruitless = readings.filter((reading) => !shown.includes(reading));
  const nothing = shown.length === 0;
  return (
    <>
      {shown.map((reading, i) => (
        <ReadingSection key={reading.description} reading={reading} first={i === 0} {...shared} />
      ))}
      {nothing && <p class="empty">Nothing was found. That does not prove that no such object exists.</p>}
      {fruitless.length + refusals.length > 0 && (
        <details class="other-readings" open={nothing}>
          <summary>{nothing ? "How the text was read" : "Other readings, which found nothing"}</summary>
          <ul>
            {fruitless.map(({ description, remarks }) => (
              <li key={description}>
                As {description}: no match.
                <small>{remarks.join(" ")}</small>
              </li>
            ))}
            {refusals.map((refusal) => (
              <li key={refusal}>{refusal}</li>
            ))}
          </ul>
          <p>
            On the page <a href={linkTo({ page: "identify" })}>Identify</a> you can say what your text is, such as a
            list of inequalities or of circuits.
          </p>
        </details>
      )}
      {nothing && <Examples />}
    </>
  );
}

function Results({ text }: { text: string }): VNode {
  const answer = useLoad([text], async (api, options) => {
    const [lookup, types] = await Promise.all([api.lookup({ text }, options), objectTypes()]);
    return { ...lookup, types };
  });
  return (
    <Loaded from={answer} waiting="Searching…">
      {(value) => <Readings text={text} {...value} />}
    </Loaded>
  );
}

export function LookupPage({ text }: { text: string }): VNode {
  useTitle(text.trim().slice(0, 60) || "Search");
  return (
    <>
      <h1>Search</h1>
      {text.trim() ? (
        <Results text={text} />
      ) : (
        <>
          <p>Type or paste any of these into the search box.</p>
          <Examples />
        </>
      )}
    </>
  );
}
