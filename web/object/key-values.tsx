/** The values that people look for first, under the names that papers give them. */
import type { VNode } from "preact";
import type { JsonObject } from "../../client/index.ts";
import type { TypeDescription } from "../types.ts";
import { valueAt } from "../values/forms.ts";
import { Value } from "../values/value.tsx";

/** A letter that is a symbol, as in "f-vector", keeps its case. */
const heading = (title: string): string => title.replace(/^[a-z](?=[a-z])/, (letter) => letter.toUpperCase());

export function KeyValues({ document, type }: { document: JsonObject; type: TypeDescription }): VNode | null {
  const entries = type.presentation.key_values.flatMap((name) => {
    const [value, declaration] = [valueAt(document, name), type.properties.find((known) => known.name === name)];
    return value === undefined || !declaration ? [] : [{ ...declaration, value }];
  });
  if (entries.length === 0) return null;
  return (
    <dl class="key-values panel">
      {entries.map(({ name, title = name, help, type, value }) => (
        <div key={name} data-key={name}>
          <dt title={help}>{heading(title)}</dt>
          <dd>
            <Value name={name} type={type} value={value} compact />
          </dd>
        </div>
      ))}
    </dl>
  );
}
