/** One line of the search form, which reads as a sentence: RANK is at least 3. */
import type { VNode } from "preact";
import { Select } from "../components/controls.tsx";
import { type Catalogue, fieldAt, kindOf, searchable } from "./fields.ts";
import { relations, relationsFor } from "./filter.ts";
import { PropertySelect } from "./property-select.tsx";
import type { Condition } from "./state.ts";

const MAX_LISTED_ENTRIES = 50;

function isYesOrNo(catalogue: Catalogue, { path, relation }: Condition): boolean {
  const field = fieldAt(catalogue, path);
  return relation === "exists" || (field !== undefined && kindOf(field) === "truth");
}

/** A yes-or-no question starts at yes. Any other waits for its value. */
export function newCondition(catalogue: Catalogue, path: string, relation?: string): Condition {
  const field = fieldAt(catalogue, path);
  const condition = { path, relation: relation ?? relationsFor(field)[0], value: "" };
  return isYesOrNo(catalogue, condition) ? { ...condition, value: "true" } : condition;
}

/** A link may ask for what the form would not offer, and the form must still show what is asked. */
function including(options: [string, string][], value: string, text = value): [string, string][] {
  return options.some(([key]) => key === value) ? options : [...options, [value, text]];
}

interface Props {
  catalogue: Catalogue;
  condition: Condition;
  onChange(condition: Condition, typing?: boolean): void;
  onRemove(): void;
}

export function ConditionRow({ catalogue, condition, onChange, onRemove }: Props): VNode {
  const { path, relation, value } = condition;
  const field = fieldAt(catalogue, path);
  const whole = field && fieldAt(catalogue, field.name);
  const search = catalogue.searches.find(({ operator }) => operator === path);
  const choose = (name: string): void => onChange(newCondition(catalogue, name));
  const relate = (name: string): void => {
    const fresh = newCondition(catalogue, path, name);
    onChange(isYesOrNo(catalogue, fresh) === isYesOrNo(catalogue, condition) ? { ...fresh, value } : fresh);
  };
  const entries = Array.from({ length: Math.min(whole?.length ?? 0, MAX_LISTED_ENTRIES) }, (_, i): [string, string] => [
    `${whole?.name}.${i}`,
    `entry ${i}`,
  ]);
  const offered = relationsFor(field).map((name): [string, string] => [name, relations[name].words]);
  return (
    <li class="condition">
      <div class="row">
        <PropertySelect label="Property" fields={searchable(catalogue)} value={field?.name ?? path} onChange={choose}>
          {catalogue.searches.length > 0 && (
            <optgroup label="The whole object">
              {catalogue.searches.map(({ operator }) => (
                <option key={operator} value={operator}>
                  {operator.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}
                </option>
              ))}
            </optgroup>
          )}
          {!search && searchable(catalogue).every(({ name }) => name !== field?.name) && (
            <option value={path}>{path}</option>
          )}
        </PropertySelect>
        {whole && kindOf(whole) === "list" && (
          <Select
            label="Entry"
            options={including([[whole.name, "as a whole"], ...entries], path)}
            value={path}
            onChange={choose}
          />
        )}
        {!search && (
          <Select
            label="Relation"
            options={including(offered, relation, relations[relation]?.words)}
            value={relation}
            onChange={relate}
          />
        )}
        {isYesOrNo(catalogue, condition) ? (
          <Select
            label="Value"
            options={including(Object.entries({ true: "yes", false: "no" }), value)}
            value={value}
            onChange={(answer) => onChange({ ...condition, value: answer })}
          />
        ) : (
          <input
            aria-label="Value"
            value={value}
            spellcheck={false}
            autocapitalize="off"
            placeholder={(search ?? relations[relation])?.example ?? "value"}
            onInput={(event) => onChange({ ...condition, value: event.currentTarget.value }, true)}
          />
        )}
        <button type="button" class="quiet remove" aria-label={`Remove the condition on ${path}`} onClick={onRemove}>
          ×
        </button>
      </div>
      <small>
        {(search ?? field)?.help} {value.trim() === "" && <em>Not applied until it has a value.</em>}
      </small>
    </li>
  );
}
