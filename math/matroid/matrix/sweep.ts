/**
 * Counts the subsets of the columns of a matrix by rank and nullity, by deleting or contracting one column after the
 * other. Choices that leave the same minor are merged (Sekine, Imai and Tani, "Computing the Tutte polynomial of a
 * graph of moderate size"), so the work depends on how tightly the early columns are tied to the late ones, and not on
 * the number of bases or flats. A minor is known by the reduced echelon form of its matrix.
 */
import { range } from "../../common/range.ts";
import { eliminate, leading, normalise, reduceRows, type Vector } from "./rows.ts";

const MAX_MINORS = 300_000;
/** For the counts of all the minors at one step. */
const MAX_BITS = 1e9;
const MAX_ROW_ENTRIES = 5_000_000;

/** Each row exists once, so that minors share their rows and compare by the numbers of their rows. */
interface Row {
  id: number;
  vector: Vector;
  lead: number;
  /** This row without its leading entry. */
  rest?: Row;
  /** What is left of this row after another has cleared its own leading column in it. */
  cleared: Map<Row, Row>;
}

class Rows {
  readonly #p: bigint;
  readonly #known = new Map<string, Row>();

  constructor(p: bigint) {
    this.#p = p;
  }

  get count(): number {
    return this.#known.size;
  }

  of(vector: Vector): Row {
    const key = vector.join();
    const row = this.#known.get(key) ?? { id: this.count, vector, lead: leading(vector), cleared: new Map() };
    this.#known.set(key, row);
    return row;
  }

  /** The echelon form, in the order of the leading columns, after deleting the column at which the first row starts. */
  afterDeleting([first, ...others]: Row[]): Row[] {
    first.rest ??= this.of(normalise(first.vector.with(first.lead, 0n), this.#p));
    const pivot = first.rest;
    if (pivot.lead < 0) return others;
    const rows = others.map((row) => {
      if (row.vector[pivot.lead] === 0n) return row;
      const cleared = row.cleared.get(pivot) ?? this.of(eliminate([row.vector], pivot.vector, this.#p)[0]);
      row.cleared.set(pivot, cleared);
      return cleared;
    });
    const place = rows.findIndex(({ lead }) => lead > pivot.lead);
    return rows.toSpliced(place < 0 ? rows.length : place, 0, pivot);
  }
}

/**
 * The number of subsets of each rank, then of each nullity, for a matrix whose rows are independent. Undefined if
 * there are too many minors.
 */
export function sweep(matrix: readonly Vector[], size: number, p: bigint): bigint[][] | undefined {
  // A table of counts is one long integer, with so many hexadecimal digits for each count.
  const digits = Math.ceil((size + 1) / 4);
  const nullities = size - matrix.length + 1;
  const tableDigits = digits * nullities * (matrix.length + 1);
  const most = Math.min(MAX_MINORS, MAX_BITS / (4 * tableDigits));
  const [nullityShift, rankShift] = [BigInt(4 * digits), BigInt(4 * digits * nullities)];
  const known = new Rows(p);
  const start = reduceRows(matrix, p).map((vector) => known.of(vector));
  let minors = [{ rows: start.sort((a, b) => a.lead - b.lead), counts: 1n }];
  for (let column = 0; column < size; column++) {
    const next = new Map<string, (typeof minors)[number]>();
    const add = (rows: Row[], counts: bigint): void => {
      const key = rows.map(({ id }) => id).join();
      const same = next.get(key);
      if (same) same.counts += counts;
      else next.set(key, { rows, counts });
    };
    for (const { rows, counts } of minors) {
      if (rows[0]?.lead === column) {
        add(rows.slice(1), counts << rankShift);
        add(known.afterDeleting(rows), counts);
      } else add(rows, counts + (counts << nullityShift));
      if (next.size > most || known.count * size > MAX_ROW_ENTRIES) return undefined;
    }
    minors = [...next.values()];
  }
  const table = minors[0].counts.toString(16).padStart(tableDigits, "0");
  const count = (place: number): bigint =>
    BigInt(`0x${table.slice(tableDigits - (place + 1) * digits, tableDigits - place * digits)}`);
  return range(matrix.length + 1).map((rank) => range(nullities).map((nullity) => count(rank * nullities + nullity)));
}
