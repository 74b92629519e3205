/** Generators of awkward documents, and of requests about them. */
import fc from "fast-check";

const { constantFrom: oneOf, integer, record, array, oneof, tuple } = fc;
const plain = (arbitrary) => arbitrary.map((value) => JSON.parse(JSON.stringify(value)));
const optional = (members) => plain(record(members, { requiredKeys: [] }));
const entry = (key, value) => tuple(key, value).map(([name, item]) => ({ [name]: item }));
const merged = (arbitrary, maxLength) =>
  array(arbitrary, { minLength: 1, maxLength }).map((parts) => Object.assign({}, ...parts));

const small = integer({ min: -2, max: 4 });
const word = oneOf("", "a", "ab", "B", "é", "\uffff", "😀");
const number = oneof({ weight: 4, arbitrary: small }, oneOf(0.5, -1.25, 2 ** 40));
const scalar = oneof(number, number, word, fc.boolean(), fc.constant(null));
const nested = (depth) =>
  depth === 0
    ? scalar
    : oneof(scalar, array(nested(depth - 1), { maxLength: 3 }), optional({ x: nested(depth - 1), y: scalar }));

/** Eighths, which a double holds exactly. MongoDB gets them as doubles, and polyvault as polymake's strings. */
const eighths = integer({ min: -12, max: 40 }).map((numerator) => ({ eighths: numerator }));

function spell(value, write) {
  if (Array.isArray(value)) return value.map((item) => spell(item, write));
  if (typeof value !== "object" || value === null) return value;
  return "eighths" in value
    ? write(value.eighths)
    : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, spell(item, write)]));
}
const gcd = (a, b) => (b === 0 ? Math.abs(a) : gcd(b, a % b));
export const forMongo = (value) => spell(value, (n) => n / 8);
export const forPolyvault = (value) =>
  spell(value, (n) => (n % 8 === 0 ? `${n / 8}` : `${n / gcd(n, 8)}/${8 / gcd(n, 8)}`));

/** An answer with its fractions as doubles, for comparing with MongoDB's. No other string looks like a number. */
export function asDoubles(value) {
  if (typeof value === "string")
    return /^-?\d+(\/\d+)?$/.test(value)
      ? value
          .split("/")
          .map(Number)
          .reduce((a, b) => a / b)
      : value;
  if (Array.isArray(value)) return value.map(asDoubles);
  return typeof value === "object" && value !== null
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, asDoubles(item)]))
    : value;
}

export const exactAttributes = {
  Q: { _type: "Rational" },
  QV: { _type: "Vector<Rational>" },
  QM: { _type: "Matrix<Rational>" },
};

/** `a` and `b` are irregular. The others are regular enough for search keys, each in its own way. */
const document = optional({
  a: nested(3),
  b: array(optional({ x: nested(1), y: small }), { maxLength: 3 }),
  n: small,
  s: word,
  m: scalar,
  v: array(small, { maxLength: 3 }),
  sub: optional({ k: small, t: fc.boolean() }),
  Q: oneof({ weight: 6, arbitrary: eighths }, fc.constant(null)),
  QV: array(eighths, { maxLength: 3 }),
  QM: array(array(eighths, { maxLength: 2 }), { maxLength: 2 }),
});

export const awkwardDocuments = (count, seed) =>
  fc
    .sample(document, { numRuns: count, seed, unbiased: true })
    .map((made, i) => ({ _id: i % 3 === 0 ? i : `id${i}`, ...made }));

function testsOn(operand, more = []) {
  const simple = oneof(
    entry(oneOf("$eq", "$ne", "$gt", "$gte", "$lt", "$lte"), operand),
    entry(oneOf("$gt", "$lte"), operand),
    entry(oneOf("$in", "$nin"), array(operand, { maxLength: 8 })),
    entry(fc.constant("$exists"), fc.boolean()),
    ...more,
  );
  return oneof({ weight: 4, arbitrary: merged(simple, 2) }, entry(fc.constant("$not"), merged(simple, 2)));
}

const withNull = (operand) => oneof({ weight: 9, arbitrary: operand }, fc.constant(null));
const mod = entry(fc.constant("$mod"), tuple(oneOf(2, 3, -2), oneOf(0, 1, -1)));
const regex = record({ $regex: oneOf("^a", "b$", "^ab?", ".", "^id1"), $options: oneOf("", "i") });
const type = entry(
  fc.constant("$type"),
  oneOf("number", "int", "string", "array", "object", "null", "bool", ["bool", "string"]),
);
const onArrays = (operand, inner) => [
  entry(fc.constant("$size"), integer({ min: 0, max: 3 })),
  entry(fc.constant("$all"), array(operand, { maxLength: 2 })),
  entry(fc.constant("$elemMatch"), inner),
];
const onPaths = (paths, operand, more) =>
  entry(oneOf(...paths), oneof(operand, testsOn(operand, more), testsOn(operand, more)));

const anything = oneof({ weight: 4, arbitrary: scalar }, nested(2));
const elementTest = testsOn(anything, [mod, type, entry(fc.constant("$size"), oneOf(0, 1, 2))]).filter(
  (test) => !JSON.stringify(test).includes("$exists"),
);
const elementFilter = merged(onPaths(["x", "y"], scalar), 2);

/** Conditions that search keys can answer. */
export const keyedCondition = oneof(
  onPaths(["n", "sub.k", "v.0", "v.2"], withNull(small)),
  onPaths(["s"], withNull(word)),
  onPaths(["m"], scalar),
  onPaths(["sub.t"], fc.boolean()),
  onPaths(["Q", "QV.0", "QV.1"], withNull(eighths)),
);

const operand = oneof(oneOf("$n", "$sub.k", "$Q"), small);
const sum = oneof(
  operand,
  entry(oneOf("$add", "$subtract", "$multiply"), tuple(operand, operand)),
  entry(oneOf("$divide", "$mod"), tuple(operand, oneOf(2, -4))),
  entry(oneOf("$abs", "$floor", "$ceil"), operand),
  entry(oneOf("$sum", "$max"), oneOf("$v", "$QV")),
  entry(fc.constant("$arrayElemAt"), tuple(oneOf("$v", "$QV"), oneOf(0, 1, -1))),
);
const anyPath = oneOf("$a", "$m", "$a.x", "$b.x", "$b.y", "$s", "$v", "$sub", "$Q", "$QV");
const comparison = entry(
  oneOf("$eq", "$ne", "$gt", "$gte", "$lt", "$lte"),
  oneof(tuple(sum, sum), tuple(anyPath, anyPath)),
);
const list = oneof(
  oneOf("$v", "$QV").map((path) => ({ $ifNull: [path, []] })),
  entry(fc.constant("$range"), tuple(small, small, oneOf(1, 2, -1))),
);
const onEntry = (name) => entry(oneOf("$add", "$multiply", "$gt", "$eq"), tuple(fc.constant(name), operand));
const mapped = oneof(
  entry(fc.constant("$map"), record({ input: oneof(list, fc.constant("$v")), in: onEntry("$$this") })),
  entry(fc.constant("$map"), record({ input: fc.constant("$b"), as: fc.constant("e"), in: oneOf("$$e.y", "$$e.x.y") })),
  entry(
    fc.constant("$filter"),
    record({ input: oneof(list, fc.constant("$QV")), as: fc.constant("e"), cond: onEntry("$$e") }),
  ),
);
const loop = oneof(
  mapped,
  entry(fc.constant("$reverseArray"), mapped),
  entry(oneOf("$allElementsTrue", "$anyElementTrue"), tuple(list)),
  entry(
    fc.constant("$reduce"),
    record({ input: list, initialValue: operand, in: fc.constant({ $subtract: ["$$this", "$$value"] }) }),
  ),
  // The inner variable hides the outer one of its name, which its own definition still sees.
  tuple(sum, onEntry("$$p"), onEntry("$$p")).map(([p, inner, body]) => ({
    $let: { vars: { p }, in: [{ $let: { vars: { q: inner, p: 1 }, in: ["$$q", body] } }, "$$p"] },
  })),
);
export const expression = oneof(
  { weight: 2, arbitrary: loop },
  sum,
  anyPath,
  comparison,
  entry(fc.constant("$cond"), tuple(oneof(comparison, anyPath), sum, anyPath)),
  entry(fc.constant("$ifNull"), tuple(anyPath, small)),
);

const condition = oneof(
  keyedCondition,
  keyedCondition,
  onPaths(["a", "a.x", "a.0", "a.1", "a.x.x", "a.0.x", "a.x.0", "a.0.0", "b.x", "b.0.x", "b.x.y"], anything, [
    mod,
    regex,
    type,
    ...onArrays(scalar, oneof(elementTest, elementFilter)),
  ]),
  onPaths(["a", "a.x", "b.x"], scalar, [mod, regex, type]),
  entry(oneOf("b", "a"), entry(fc.constant("$elemMatch"), elementFilter)),
  onPaths(["v"], oneof(withNull(small), array(small, { maxLength: 2 })), [
    mod,
    ...onArrays(small, merged(entry(oneOf("$gt", "$lt", "$ne"), small), 2)),
  ]),
  onPaths(["QV", "QM.0.0", "QM.1.1"], withNull(eighths), [mod]),
  entry(
    oneOf("QV", "QM.0"),
    oneof(array(eighths, { maxLength: 1 }), ...onArrays(eighths, merged(entry(oneOf("$gt", "$lt"), eighths), 2))),
  ),
  onPaths(["_id"], oneOf(0, 3, 30, "id1", "id2", "id50"), [regex]),
  entry(oneOf("s", "m"), regex),
  entry(fc.constant("$expr"), comparison),
);

export function filtersOf(leaf) {
  const level = (inner) =>
    merged(
      oneof(
        { weight: 3, arbitrary: leaf },
        entry(oneOf("$and", "$or", "$nor"), array(inner, { minLength: 1, maxLength: 3 })),
      ),
      2,
    );
  return plain(level(level(leaf)));
}
export const filter = filtersOf(condition);

const direction = oneOf(1, -1);
const scalarSort = entry(oneOf("n", "s", "m", "sub.k", "sub.t", "Q"), direction);
/** MongoDB refuses to sort by two paths through arrays, so there is at most one. */
export const sort = tuple(
  array(scalarSort, { maxLength: 2 }),
  array(
    entry(oneOf("a", "a.x", "b.x", "b.y", "v", "v.0", "v.1", "QV", "QV.1", "QM", "QM.0.1", "sub", "_id"), direction),
    { maxLength: 1 },
  ),
  fc.boolean(),
).map(([scalars, other, otherFirst]) =>
  Object.assign({}, ...(otherFirst ? [...other, ...scalars] : [...scalars, ...other])),
);

const projected = fc
  .subarray([["a", "a.x", "a.x.y"], ["b", "b.x", "b.y"], ["n"], ["sub", "sub.k"], ["Q"], ["QV"]], { minLength: 1 })
  .chain((groups) => tuple(...groups.map((paths) => oneOf(...paths))));
const selection = tuple(projected, oneOf(0, 1), oneOf({}, {}, { _id: 0 })).map(([paths, flag, id]) => ({
  ...Object.fromEntries(paths.map((path) => [path, flag])),
  ...id,
}));
const notConstant = expression.filter((made) => typeof made !== "number");
export const projection = plain(
  tuple(
    selection,
    oneof(
      fc.constant({}),
      entry(fc.constant("v"), entry(fc.constant("$slice"), oneOf(1, -2, [1, 1], [-5, 2]))),
      entry(fc.constant("z"), notConstant),
    ),
  ).map(([chosen, more]) =>
    "z" in more && Object.entries(chosen).some(([path, flag]) => path !== "_id" && flag === 0)
      ? chosen
      : { ...chosen, ...more },
  ),
);

const accumulator = oneof(
  entry(oneOf("$sum", "$min", "$max"), sum),
  entry(oneOf("$min", "$max", "$first", "$last", "$push"), anyPath),
  fc.constant({ $count: {} }),
);
const total = sort
  .map((keys) => ({ $sort: { ...keys, _id: keys._id ?? 1 } }))
  .map(({ $sort }) => ({
    $sort: Object.fromEntries(Object.entries($sort).slice(0, Object.keys($sort).indexOf("_id") + 1)),
  }));
const middle = oneof(
  entry(fc.constant("$match"), filter),
  total,
  entry(oneOf("$skip", "$limit"), integer({ min: 1, max: 40 })),
  entry(fc.constant("$addFields"), entry(oneOf("z", "a.z", "b.z"), expression)),
);
const unwind = entry(
  fc.constant("$unwind"),
  plain(
    record(
      {
        path: oneOf("$a", "$b", "$v", "$QV", "$a.x"),
        includeArrayIndex: fc.constant("i"),
        preserveNullAndEmptyArrays: fc.boolean(),
      },
      { requiredKeys: ["path"] },
    ),
  ),
);
const ending = oneof(
  fc.constant([]),
  entry(fc.constant("$project"), selection).map((stage) => [stage]),
  fc.constant([{ $count: "total" }]),
  record({ _id: oneof(anyPath, sum, record({ p: oneOf("$n", "$Q"), q: oneOf("$s", "$sub.t") })), r: accumulator }).map(
    (group) => [{ $group: group }, { $addFields: { key: ["$_id"] } }],
  ),
  anyPath.map((path) => [{ $sortByCount: path }]),
);

/** It starts in the order of the ids, and so has one right answer, except for the order of groups. */
export const pipeline = plain(
  tuple(array(middle, { maxLength: 3 }), array(unwind, { maxLength: 1 }), ending).map((parts) => [
    { $sort: { _id: 1 } },
    ...parts.flat(),
  ]),
);
