/** The values that people look for first, under the names that papers give them. */
import type { VNode } from "preact";
import type { JsonObject } from "../../client/index.ts";
import type { TypeDescription } from "../session.ts";
import { valueAt } from "../values/forms.ts";
import { Value } from "../values/value.tsx";

const TITLES = {
  F_VECTOR: "f-vector",
  H_STAR_VECTOR: "h*-vector",
  LATTICE_VOLUME: "Normalised volume",
  N_LATTICE_POINTS: "Lattice points",
  N_CIRCUITS: "Circuits",
  N_FLATS: "Flats",
  N_COCIRCUITS: "Cocircuits",
  N_TOPES: "Topes",
  N_TYPES: "Types",
  EULER_CHARACTERISTIC: "Euler characteristic",
  GENUS: "Genus",
  HOMOLOGY: "Reduced homology, from degree 0",
  N_AUTOMORPHISMS: "Automorphisms",
  N_LATTICE_AUTOMORPHISMS: "Lattice automorphisms",
  EHRHART_POLYNOMIAL: "Ehrhart polynomial",
  CHARACTERISTIC_POLYNOMIAL: "Characteristic polynomial",
  TUTTE_POLYNOMIAL: "Tutte polynomial",
};

/** A complex has the reduced Euler characteristic under the name under which a polytope has the usual one. */
const titleFor = (title: string, help: string): string =>
  help.startsWith(`The reduced ${title}`) ? `Reduced ${title}` : title;

export function KeyValues({ document, type }: { document: JsonObject; type: TypeDescription }): VNode | null {
  const entries = Object.entries(TITLES).flatMap(([name, title]) => {
    const [value, declaration] = [valueAt(document, name), type.properties.find((known) => known.name === name)];
    return value === undefined || !declaration
      ? []
      : [{ ...declaration, title: titleFor(title, declaration.help), value }];
  });
  if (entries.length === 0) return null;
  return (
    <dl class="key-values panel">
      {entries.map(({ name, title, help, type, value }) => (
        <div key={name} data-key={name}>
          <dt title={help}>{title}</dt>
          <dd>
            <Value name={name} type={type} value={value} compact />
          </dd>
        </div>
      ))}
    </dl>
  );
}
