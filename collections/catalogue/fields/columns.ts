import { Kind, STRINGS } from "../../language/kinds.ts";
import { isPosition, type Path } from "../../language/paths.ts";
import { Class } from "../../language/values.ts";
import { ID_COLUMN, type KeyColumn } from "../../stores/columns.ts";
import type { Key, Table } from "../../stores/store.ts";
import { type Fields, holdsPolynomials } from "./fields.ts";

/** A path has a column of search keys if all objects hold a scalar there, all a flat list of numbers, or all a polynomial. */
export function columnsOf(fields: Fields): Map<string, KeyColumn> {
  const columns = new Map<string, KeyColumn>([
    ["_id", { ...ID_COLUMN, classes: classesOf(fields.get("_id")?.levels[0] ?? 0, false) }],
  ]);
  for (const [name, field] of fields) {
    if (field.slot === undefined || field.count === 0 || liesInArray(fields, name)) continue;
    const [path, slot, stale] = [name.split("."), field.slot, field.stale === true];
    if (field.digested && holdsPolynomials(field)) {
      const digests = { vector: false, exact: true, classes: [Class.string], nullable: true };
      columns.set(name, { name, path, slot, stale, polynomial: field.type, ...digests });
      continue;
    }
    const exact = field.exact === true;
    const numbers = Kind.number | (exact ? Kind.numeral : 0);
    const [top, inner = 0] = field.levels;
    const vector = top === Kind.array;
    const regular = vector
      ? (inner & ~numbers) === 0
      : (top & ~(numbers | Kind.null | (exact ? 0 : Kind.boolean | Kind.numeral | Kind.text))) === 0;
    if (!regular) continue;
    const classes = classesOf(vector ? inner : top, exact);
    const nullable = (top & Kind.null) !== 0;
    columns.set(name, { name, path, slot, stale, vector, exact, classes, nullable });
  }
  return columns;
}

function liesInArray(fields: Fields, name: string): boolean {
  for (let end = name.indexOf("."); end >= 0; end = name.indexOf(".", end + 1)) {
    if ((fields.get(name.slice(0, end))?.levels[0] ?? 0) & (Kind.array | Kind.sparse)) return true;
  }
  return false;
}

function classesOf(kinds: number, exact: boolean): number[] {
  return [
    ...(kinds & Kind.number || (exact && kinds & Kind.numeral) ? [Class.number] : []),
    ...(!exact && kinds & STRINGS ? [Class.string] : []),
    ...(kinds & Kind.boolean ? [Class.boolean] : []),
  ];
}

/** The key at a path: a column, or one position of a vector. */
export function keyAt(table: Table, path: Path): Key | undefined {
  const last = path.at(-1) as string;
  const positional = path.length > 1 && isPosition(last);
  const column = table.columns.get((positional ? path.slice(0, -1) : path).join("."));
  if (!column || column.stale || column.polynomial) return undefined;
  if (positional && (!column.vector || column.unordered || last.length > 6)) return undefined;
  return positional ? { column, position: Number(last) } : { column };
}

/** The digests of the polynomials at a path. */
export function digestKeyAt(table: Table, path: Path): Key | undefined {
  const column = table.columns.get(path.join("."));
  return column?.polynomial && !column.stale ? { column } : undefined;
}

/** The key at a path, if it holds one value for each object. */
export function scalarKeyAt(table: Table, path: Path): Key | undefined {
  const key = keyAt(table, path);
  return key?.column.vector && key.position === undefined ? undefined : key;
}
