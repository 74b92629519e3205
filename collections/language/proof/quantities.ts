/** What the prover knows a property by: a state, such as absent, true or finite, and for a finite number an unknown. */
import { choice, type Formula, type Unknown } from "../../../math/lp/formula.ts";
import type { Codec } from "../../../schema/codecs/codec.ts";
import { isPosition, type Path } from "../paths.ts";

/** The values of a scalar. Only an `Int` is never infinite, and `any` stands for numbers, strings and booleans. */
export type Domain = "Int" | "Integer" | "Rational" | "Bool" | "any";

/** What is known of the values at a path: the codec of a declared type, that they are scalars, or nothing. */
export type TypeAt = (path: Path) => Codec | "scalar" | undefined;

/** The state of a finite number, and of a list that is there. */
export const FINITE = "finite";

export interface Quantity extends Unknown {
  domain: Domain;
  /** Whose state says whether it is defined: the list for its length and its sum, and else the quantity itself. */
  subject: string;
  /** For an entry of a list: the list, and the position in it. */
  within?: [list: Path, position: number];
}

const NUMBERS = ["Int", "Integer", "Rational"];

function quantity(name: string, domain: Domain, subject = name): Quantity {
  return { name, domain, subject, isInteger: domain === "Int" || domain === "Integer" };
}

export const isFiniteNumber = ({ subject }: Quantity, wanted = true): Formula => choice(subject, [FINITE], !wanted);

export class Quantities {
  constructor(private readonly typeAt: TypeAt) {}

  /** The codec of a list whose positions count its entries. A set or a polynomial is none. */
  listAt(path: Path): Codec | undefined {
    const type = this.typeAt(path);
    return typeof type === "object" && ["Vector", "Array"].includes(type.type.kind) ? type : undefined;
  }

  /** A scalar property, or an entry of a list of numbers. */
  at(path: Path): Quantity | undefined {
    const [name, list, last] = [path.join("."), path.slice(0, -1), path.at(-1) ?? ""];
    if (list.length > 0 && isPosition(last)) {
      const domain = this.listAt(list)?.equalsLoosely ? undefined : this.entryDomain(list);
      return domain && last.length < 4 ? { ...quantity(name, domain), within: [list, Number(last)] } : undefined;
    }
    const type = this.typeAt(path);
    if (typeof type !== "object") return type && quantity(name, "any");
    const { kind } = type.type;
    if (NUMBERS.includes(kind) || kind === "Bool") return quantity(name, kind as Domain);
    return (kind === "String" && !type.opposite) || kind === "Float" ? quantity(name, "any") : undefined;
  }

  lengthOf(list: Path): Quantity | undefined {
    return this.listAt(list) && quantity(`len(${list.join(".")})`, "Int", list.join("."));
  }

  sumOf(list: Path): Quantity | undefined {
    const domain = this.entryDomain(list);
    return domain && quantity(`sum(${list.join(".")})`, domain, list.join("."));
  }

  /** Undefined unless the entries are numbers that keep their scale. */
  private entryDomain(list: Path): Domain | undefined {
    const codec = this.listAt(list);
    const kind = codec?.changesEntries ? undefined : codec?.entries[0].type.kind;
    return kind && NUMBERS.includes(kind) ? (kind as Domain) : undefined;
  }
}
