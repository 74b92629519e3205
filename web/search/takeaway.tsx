/** The ways to take a search elsewhere: as a file, or as a program. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Code, Switch } from "../components/controls.tsx";
import { Download } from "../components/download.tsx";
import { asFilter } from "./filter.ts";
import { type Question, snippets } from "./snippets.ts";

const REMARKS: Record<string, string> = {
  curl: "Prints every match, one JSON object a line.",
  Python: "Runs in Python 3 and in Sage. Integer and Rational values arrive as strings, which Fraction or QQ reads.",
  polymake:
    "For polymake's shell; in a script, put “my” in front. It asks this server, since polymake's polyDB client would compare Integer and Rational values as text.",
  GraphQL: "Gives the count and the first 100 matches.",
};

interface Props {
  question: Question;
  columns: string[];
}

export const projectionOf = (columns: string[]): Record<string, number> =>
  Object.fromEntries(["_id", ...columns].map((name) => [name, 1]));

export function Downloads({ question: { collection, query, sort }, columns }: Props): VNode {
  const request = { collection, query: asFilter(query), sort_by: sort };
  return (
    <div class="row">
      <span class="muted">Download all</span>
      <Download request={{ ...request, format: "csv", projection: projectionOf(columns) }}>CSV</Download>
      <Download request={{ ...request, format: "ndjson" }}>JSON lines</Download>
      <Download request={{ ...request, format: "parquet" }}>Parquet</Download>
      <Download request={{ ...request, format: "polymake" }}>polymake file</Download>
    </div>
  );
}

/** Shows nothing until the server has `accepted` the search, but keeps the chosen language. */
export function Snippets({ question, columns, accepted }: Props & { accepted: boolean }): VNode | null {
  const [language, setLanguage] = useState("curl");
  if (!accepted) return null;
  return (
    <section aria-label="This search in a program">
      <h2>This search in a program</h2>
      <Switch label="Language" options={Object.keys(REMARKS)} value={language} onChange={setLanguage} />
      <Code text={snippets(question, columns)[language]} />
      <small>
        {REMARKS[language]} {language === "GraphQL" && <a href="graphiql">Open GraphiQL</a>}
        {question.needsToken && language !== "GraphQL" && "Put your token in the environment as POLYVAULT_TOKEN."}
      </small>
    </section>
  );
}
