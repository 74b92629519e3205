/** Finds the codec of a property from its polymake type and its declared meaning. */

import type { Meaning, Property } from "../declarations.ts";
import { isObjectMap, parseValueType, type ValueType } from "../value-types.ts";
import { type Codec, compareAlike, composite } from "./codec.ts";
import { basisOf, equationOf, inequalityOf, pointOf } from "./homogeneous.ts";
import { arrayOf, comparedBy, type ListCodec, objectMapOf, pairsOf, setOf, tupleOf, unordered } from "./lists.ts";
import { incidenceMatrix, matrixOf, vectorOf } from "./matrices.ts";
import { multivariateOf, univariateOf } from "./polynomials.ts";
import { scalars, signsUpToSign } from "./scalars.ts";

function codecOfType(type: ValueType): Codec {
  switch (type.kind) {
    case "Array":
      return arrayOf(codecOfType(type.of));
    case "Set":
      return setOf(codecOfType(type.of));
    case "Vector":
      return vectorOf(codecOfType(type.of));
    case "Matrix":
      return matrixOf(vectorOf(codecOfType(type.of)));
    case "IncidenceMatrix":
      return incidenceMatrix;
    case "Tuple":
      return tupleOf(type.items.map(codecOfType), type.fields);
    case "Map":
      return (isObjectMap(type) ? objectMapOf : pairsOf)(codecOfType(type.key), codecOfType(type.of));
    case "UniPolynomial":
      return univariateOf(codecOfType(type.of));
    case "Polynomial":
      return multivariateOf(codecOfType(type.of));
    default:
      return scalars[type.kind];
  }
}

/** `of` is the codec of the type's parameter: `Rational` for a `Matrix<Rational>`. */
const MEANINGS: Record<Meaning, (of: Codec, plain: Codec) => Codec> = {
  unordered: (_, plain) => unordered(plain as ListCodec),
  "unordered inside": (of) => arrayOf(unordered(of as ListCodec)),
  point: pointOf,
  points: (of) => unordered(matrixOf(pointOf(of))),
  inequalities: (of) => unordered(matrixOf(inequalityOf(of))),
  equations: (of) => unordered(matrixOf(equationOf(of))),
  basis: basisOf,
  "up to sign": () => signsUpToSign,
  "opposite pairs": () =>
    comparedBy(arrayOf(signsUpToSign), (list) => [...new Set(list.map(signsUpToSign.key))].sort(compareAlike)),
  "in x and y": (of) => multivariateOf(of, ["x", "y"]),
  coefficients: (_, plain) => composite({ ...(plain as ListCodec), endsInZeros: true }),
  "coefficients without constant": (_, plain) =>
    composite({ ...(plain as ListCodec), endsInZeros: true, startsWithZero: true }),
};

/** Objects can name any number of types in their `_attrs`. */
const MAX_REMEMBERED = 2000;
const remembered = new Map<string, Codec>();

export function codecOf({ type, meaning }: Pick<Property, "type" | "meaning">): Codec {
  const name = meaning ? `${type} ${meaning}` : type;
  let codec = remembered.get(name);
  if (!codec) {
    const parsed = parseValueType(type);
    codec = codecOfType(parsed);
    if (meaning) codec = MEANINGS[meaning]("of" in parsed ? codecOfType(parsed.of) : codec, codec);
    if (remembered.size < MAX_REMEMBERED) remembered.set(name, codec);
  }
  return codec;
}

/** The codecs of the scalars in a value. */
export function leavesOf(codec: Codec): Codec[] {
  return codec.entries.length === 0 ? [codec] : codec.entries.flatMap(leavesOf);
}

export function isPolynomial(codec: Codec | undefined): boolean {
  return codec?.type.kind === "UniPolynomial" || codec?.type.kind === "Polynomial";
}
