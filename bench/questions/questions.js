/**
 * Questions that no index answers, for polyvault and in SQL. Each takes a number `n` that changes its constants but not
 * its cost, so that a cache of answers is of no use. With 0 it is the question as `work` states it.
 */
const FACTORIAL_9 = 362_880;

/** This leaves out few matroids: nearly all have more than 60 bases. */
const mostMatroids = (n) => ({ N_BASES: { $gte: n } });

const count = (query) => ["count", { query }];
const aggregate = (...pipeline) => ["aggregate", { pipeline }];

/** `ours` gives an action and its parameters, and `rows` turns its answer into the rows that `sql` gives. */
export const questions = [
  {
    work: "how many have 2 · N_CIRCUITS > N_FLATS",
    ours: (n) => count({ $expr: { $gt: [{ $multiply: [2, "$N_CIRCUITS"] }, { $add: ["$N_FLATS", n] }] } }),
    rows: (matches) => [[matches]],
    sql: (n) => `SELECT count(*) FROM matroids WHERE 2 * N_CIRCUITS > N_FLATS + ${n}`,
  },
  {
    work: "the count and the greatest N_BASES by N_LOOPS and PAVING",
    ours: (n) =>
      aggregate(
        { $match: mostMatroids(n) },
        { $group: { _id: { loops: "$N_LOOPS", paving: "$PAVING" }, count: { $sum: 1 }, most: { $max: "$N_BASES" } } },
      ),
    rows: (groups) => groups.map(({ _id, count, most }) => [_id.loops, _id.paving, count, most]),
    sql: (n) =>
      `SELECT N_LOOPS, PAVING, count(*), max(N_BASES) FROM matroids WHERE N_BASES >= ${n} GROUP BY ALL ORDER BY ALL`,
  },
  {
    work: "the sum of 9! / N_AUTOMORPHISMS",
    ours: (n) =>
      aggregate({ $group: { _id: null, sum: { $sum: { $divide: [(n + 1) * FACTORIAL_9, "$N_AUTOMORPHISMS"] } } } }),
    rows: (groups) => groups.map(({ sum }) => [sum]),
    sql: (n) => `SELECT sum(${(n + 1) * FACTORIAL_9} // N_AUTOMORPHISMS) FROM matroids`,
  },
  {
    work: "how many H_VECTOR are not log-concave",
    ours: (n) => count({ ...mostMatroids(n), H_VECTOR: { $logConcave: false } }),
    rows: (matches) => [[matches]],
    // At rank 4 an h-vector has five entries.
    sql: (n) => {
      const dips = [2, 3, 4].map((i) => `H_VECTOR[${i}] * H_VECTOR[${i}] < H_VECTOR[${i - 1}] * H_VECTOR[${i + 1}]`);
      return `SELECT count(*) FROM matroids WHERE N_BASES >= ${n} AND (${dips.join(" OR ")})`;
    },
  },
  {
    work: "the number of distinct Tutte polynomials",
    ours: (n) => aggregate({ $match: mostMatroids(n) }, { $group: { _id: "$TUTTE_POLYNOMIAL" } }, { $count: "count" }),
    rows: (groups) => groups.map(({ count }) => [count]),
    sql: (n) => `SELECT count(DISTINCT TUTTE_POLYNOMIAL) FROM matroids WHERE N_BASES >= ${n}`,
  },
  {
    work: "the three greatest N_FLATS / N_BASES",
    ours: (n) =>
      aggregate(
        { $project: { ratio: { $divide: [{ $multiply: [n + 1, "$N_FLATS"] }, "$N_BASES"] } } },
        { $sort: { ratio: -1, _id: 1 } },
        { $limit: 3 },
      ),
    rows: (objects) => objects.map(({ _id, ratio }) => [_id, ratio]),
    sql: (n) => `SELECT _id, ${n + 1} * N_FLATS / N_BASES AS ratio FROM matroids ORDER BY ratio DESC, _id LIMIT 3`,
  },
];
