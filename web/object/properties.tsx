/** An object's properties by category, each with its definition. */
import type { VNode } from "preact";
import type { Json, JsonObject } from "../../client/index.ts";
import type { Field } from "../search/fields.ts";
import type { TypeDescription } from "../types.ts";
import { isObject } from "../values/forms.ts";
import { Value } from "../values/value.tsx";
import { groupBy } from "../words.ts";

type Declared = Pick<Field, "name" | "type" | "category" | "help">;

/** Every value in the document under its dotted name. A subobject is opened up, and metadata is left out. */
function leaves(document: JsonObject, prefix = ""): [string, Json][] {
  return Object.entries(document).flatMap(([key, value]): [string, Json][] => {
    if (key.startsWith("_")) return [];
    const keys = isObject(value) ? Object.keys(value) : [];
    const isSubobject = keys.some((inner) => inner[0] !== "_") && keys.every((inner) => /^[A-Z_]/.test(inner));
    return isSubobject ? leaves(value as JsonObject, `${prefix}${key}.`) : [[prefix + key, value]];
  });
}

interface Props {
  document: JsonObject;
  type?: TypeDescription;
  /** The collection's fields, for the properties that the type does not declare. */
  fields?: Field[];
}

export function Properties({ document, type, fields = [] }: Props): VNode {
  const declared: Declared[] = [...(type?.properties ?? []), ...fields];
  const entries = leaves(document)
    .map(([name, value]) => {
      const place = declared.findIndex((declaration) => declaration.name === name);
      const declaration = declared[place] ?? { name, type: "", category: "Other", help: null };
      return { ...declaration, value, place: place < 0 ? declared.length : place };
    })
    .sort((a, b) => a.place - b.place);
  if (entries.length === 0) return <p class="empty">This object has no properties.</p>;
  return (
    <>
      {groupBy(entries, (entry) => entry.category).map(([category, members]) => (
        <section key={category} class="category">
          <h2>{category === "Other" && !type ? "Properties" : category}</h2>
          <dl class="properties">
            {members.map(({ name, type, help, value }) => (
              <div key={name} data-property={name}>
                <dt>
                  <code title={type}>{name}</code>
                  {help && <small>{help}</small>}
                </dt>
                <dd>
                  <Value name={name} type={type} value={value} />
                </dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </>
  );
}
