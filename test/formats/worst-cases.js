/** For each reader, the files that take the most memory for their length. Each is made to about `size` bytes. */
import { LIST, parquetFile, runOf, sized, TEXT, varint, withFooter } from "./parquet-bytes.js";

/** `head`, then as many units as fit, then `foot`. A unit or the head may be a function of its number or their count. */
const filled =
  (head, unit, foot = "") =>
  (size) => {
    const count = Math.floor(size / (typeof unit === "string" ? unit : unit(size >> 3)).length);
    const parts = [typeof head === "string" ? head : head(count)].map((text) => Buffer.from(text));
    if (typeof unit === "string") parts.push(Buffer.alloc(count * unit.length, unit));
    else
      for (let at = 0; at < count; at += 10_000)
        parts.push(Buffer.from(Array.from({ length: Math.min(10_000, count - at) }, (_, i) => unit(at + i)).join("")));
    return Buffer.concat([...parts, Buffer.from(foot)]);
  };
const fixed = (text) => () => Buffer.from(text);
const name = (i) => `k${i.toString(36)}`;
/** A declared size above the limit would be refused before any row is read. */
const declared = (count) => Math.min(count, 2_000_000);

const jsonList = (unit) => filled('{"A":[', unit, "0]}");
const XML = '<object type="polytope::Polytope&lt;Rational&gt;" version="3.0">';
const xmlMatrix = (unit) => filled(`${XML}<property name="POINTS"><m>`, unit, "</m></property></object>");

function bsonDocument(body) {
  const length = Buffer.alloc(4);
  length.writeInt32LE(body.length + 5);
  return Buffer.concat([length, body, Buffer.from([0])]);
}
/** A document with one array. A parser ignores the keys of an array, so they may be empty. */
const bsonList = (unit) => (size) =>
  bsonDocument(Buffer.concat([Buffer.from("\x04A\0"), bsonDocument(filled("", unit)(Math.min(size, 16_000_000)))]));

/** The formats that the reader of `polymake` reads too are among its cases. */
export const worstCases = {
  polymake: {
    "empty objects": jsonList("{},"),
    "nested lists": jsonList("[[[[[[[[0]]]]]]]],"),
    "sparse rows": jsonList('{"1023":0},'),
    "new keys": jsonList((i) => `{"${name(i)}":0},`),
    exponents: jsonList("1e9999,"),
    "Extended JSON": filled('{"$a":[', "[[0]],", "0]}"),
    "empty lines in a damaged object": filled("{", "\n", "x}"),
    "members of a file": filled('{"_type":null,"data":[', (i) => `{"_id":"${name(i)}"},`, "{}]}"),
    "XML rows": xmlMatrix("<v/>"),
    "XML nested rows": xmlMatrix("<m><m><v>1</v></m></m>"),
    "XML words": xmlMatrix("ab "),
    "XML sparse rows": xmlMatrix('<v><e i="1023"/></v>'),
    "XML attributes": filled("<object", (i) => ` ${name(i)}=""`, "/>"),
    "XML properties": filled(XML, (i) => `<attachment name="${name(i)}"/>`, "</object>"),
    "XML line ends in an attribute": filled('<object name="', "\n", '"/>'),
    "XML dashes in a comment": filled("<object><!--", "-a", "--></object>"),
    "XML doctype": filled("<!DOCTYPE a [", '""', "]><object/>"),
    "XML extensions": filled('<object version="3.0" ext="', "0=a ", '"/>'),
  },
  ndjson: {
    "records that are no objects": filled("", "0\n"),
    "lines that were cut short": filled('{"A":[\n', "{,\n"),
  },
  oscar: { "a long vector": filled('{"_ns":{"Oscar":[]},"_type":{"name":"Vector"},"data":[', "0,", "0]}") },
  bson: {
    nulls: bsonList("\x0a\0"),
    "empty objects": bsonList("\x03\0\x05\0\0\0\0"),
    "sparse rows": bsonList("\x03\0\x0b\0\0\0\x0a1023\0\0"),
  },
  csv: {
    commas: filled("_id,_type\n", ",", "a\n"),
    cells: filled("_id,_type\n", "ab,", "a\n"),
    "lists in a cell": filled('_type,A\na,"[', "[[[[0]]]],", '0]"\n'),
    "dotted names": fixed(
      `_type,${Array.from({ length: 400 }, (_, i) => name(i) + ".1023".repeat(19))}\n${"1,".repeat(400)}1\n`,
    ),
  },
  cdd: {
    rows: filled("begin\n***** 1 integer\n", "1\n", "end\n"),
    "one line": filled((count) => `begin\n1 ${declared(count)} integer\n`, "10 ", "\nend\n"),
    exponents: filled("begin\n***** 1 real\n", "1e-99\n", "end\n"),
    linearity: filled(
      (count) => `linearity ${count}`,
      (i) => ` ${i}`,
      "\nbegin\n0 1 integer\nend\n",
    ),
    "a declared orthant": fixed("nonnegative\nbegin\n0 1400 integer\nend\n"),
  },
  normaliz: {
    rows: filled((count) => `amb_space 1\ncone ${declared(count)}\n`, "1\n"),
    brackets: filled("amb_space auto\ncone [", "[1]", "]"),
    "a transposed row": filled((count) => `amb_space 1\ncone transpose ${declared(count)}\n`, "1 "),
    "empty sparse rows": filled((count) => `amb_space 1\ncone ${declared(count >> 1)} sparse\n`, ";"),
    comments: filled("amb_space 1\n", "/**/a"),
    terms: filled("amb_space 999999\nconstraints 1 symbolic\n", (i) => `+x[${i + 1}]`, ">=0;"),
    "a declared range": fixed("amb_space 1000000\ncone 1 sparse\n1..1000000:1e99;\n"),
    "a declared orthant": fixed("amb_space 1400\nnonnegative\n"),
  },
  palp: {
    rows: filled((count) => `${declared(count)} 1\n`, "1\n"),
    columns: filled((count) => `1 ${declared(count)}\n`, "1 "),
  },
  porta: {
    rows: filled("DIM = 1\nCONV_SECTION\n", "1\n", "END\n"),
    constraints: filled("DIM = 1\nINEQUALITIES_SECTION\n", "1=1\n", "END\n"),
    signs: filled("DIM = 1\nINEQUALITIES_SECTION\n", "+", "=1\nEND\n"),
    commas: filled("DIM = 1\nINEQUALITIES_SECTION\n", "1,", "=1\nEND\n"),
    "a declared dimension": fixed("DIM = 1900000\nINEQUALITIES_SECTION\nx1>=0\nEND\n"),
  },
  off: {
    rows: filled((count) => `nOFF\n1 ${declared(count)} 0\n`, "1\n"),
    "a scale": filled(
      (count) => `OFF\n# coordinates multiplied by ${"7".repeat(200)}\n${declared(count)} 0\n`,
      "1 1 1\n",
    ),
    "one face": filled("OFF\n1 1\n0 0 0\n1 ", "00 "),
    "comment signs": filled("OFF\n1 0\n0 0 0", "#"),
  },
  topcom: {
    rows: filled("[", "[1],", "[1]]"),
    "a sign a line": filled("60,5:\n", "+\n"),
    "spaced signs": filled("60,5:\n", "+ "),
  },
  finschi: {
    signs: fixed(`IC(50,4,1) = ${"+".repeat(230_300)}\n`),
    "spaced signs": filled("IC(50,4,1) = ", "+ "),
  },
  parquet: {
    "a long list": (size) => parquetFile(1, LIST, [runOf(1, 0, 5 * size, 1), runOf(5 * size + 1, 1)], 5 * size + 1),
    "endless rows": () => parquetFile(2 ** 30, [{ name: "A", ...TEXT }], [runOf(2 ** 30, 0)], 2 ** 30),
    "a huge page": () => parquetFile(1, [{ name: "A", ...TEXT }], [runOf(1, 0)], 1, 2 ** 31 - 1),
    "sparse rows in JSON": (size) => {
      const cell = jsonList('{"1023":0},')(size);
      return parquetFile(1, [{ name: "A", ...TEXT, converted_type: "JSON" }], [runOf(1, 1), sized(cell)], 1);
    },
    "lists that the footer only announces": () =>
      withFooter(Buffer.from([0x19, ...Array(15).fill([0xf9, 0xff, 0xff, 0xff, 0x0f]).flat()])),
    "a footer of empty structs": (size) =>
      withFooter(Buffer.concat([Buffer.from([0x29, 0xfc]), varint(size), Buffer.alloc(size + 1)])),
  },
  lutz: { rows: filled("a=[", "[1],", "[1]]") },
  revlex: {
    "one line": filled("# elements: 60, rank: 5\n", "*"),
    "short lines": filled("# elements: 1, rank: 1\n", "0*\n"),
  },
  points: {
    rows: filled("", "1\n"),
    "rows in one line": filled("1 ", "1;", "\n"),
    "one row": filled("", "10 "),
  },
  facets: {
    rows: filled("", "1\n"),
    labels: filled("[[", (i) => `${name(i)} `, "]]"),
    "lists in one line": filled("", "[[1]]"),
  },
  bases: { rows: filled("", "1\n"), "one word": filled("", "0"), words: filled("", "01 ") },
  "non-bases": { rows: filled("# elements: 2, rank: 1\n", "1\n") },
};
