import { expect } from "vitest";
import { examinationSteps } from "../../collections/compute/in-thread/examine.ts";
import { convert } from "../../library/index.ts";
import { parseJson } from "../../schema/json-text.ts";

export const POLYTOPE = "polytope::Polytope<Rational>";

/** The text of the new file, or for Parquet its bytes. */
export async function converted(content, to, options = {}) {
  const parts = [];
  for await (const part of convert(Buffer.from(content), { ...options, to })) parts.push(part);
  return to === "parquet" ? Buffer.concat(parts) : parts.join("");
}

export async function read(content, options) {
  return (await converted(content, "ndjson", options)).trim().split("\n").map(parseJson);
}

/** A checked document with some computed properties, and with its canonical forms under `forms`. */
export function examined(document, compute = []) {
  const { steps, result } = examinationSteps({ document, compute, verify: true, derive: true });
  for (const step of steps) step.run();
  const { faults, completed = document, forms } = result();
  expect(faults).toEqual([]);
  return { ...completed, forms };
}

/** Numbers and numerals compare alike. */
export function expectProperties(document, expected) {
  const names = Object.keys(expected);
  const completed = examined(document, names);
  expect(names.map((name) => `${name} ${completed[name]}`)).toEqual(names.map((name) => `${name} ${expected[name]}`));
}

/** conv(0, 2 e1, 3 e2) has area 3. */
const TRIANGLE = { N_VERTICES: 3, VOLUME: 3, CENTROID: [1, "2/3", 1] };
const TETRAHEDRON_BOUNDARY = { F_VECTOR: [4, 6, 4], MANIFOLD: true };
/** Three points on a line, one of them doubled. */
const PARALLEL_PAIR = { N_ELEMENTS: 4, RANK: 2, N_BASES: 5, N_LOOPS: 0 };

/** Each is `[name, text, properties of its first object, options]`. */
export const samples = [
  ["cdd H", "H-representation\nbegin\n3 3 rational\n0 1 0\n0 0 1\n1 -1/2 -1/3\nend\nmaximize\n0 1 1\n", TRIANGLE],
  [
    "lrs V",
    "*lrs\nV-representation\nbegin\n***** 3 rational\n1 0 0\n* a remark\n1 2. 0\n1 0 3\nend\n*Totals\n",
    TRIANGLE,
  ],
  [
    "cdd linearity",
    "H-representation\nlinearity 1 1\nnonnegative\nbegin\n1 4 integer\n1 -1 -1 -1\nend\n",
    { DIM: 2, N_VERTICES: 3, BOUNDED: true },
  ],
  [
    "cdd cone",
    "V-representation\nbegin\n2 3 integer\n0 1 0\n0 0 1\nend\nlinearity 1 2\n",
    { DIM: 2, LINEALITY_DIM: 1, BOUNDED: false },
  ],
  ["normaliz polytope", "/* a\ncomment */ amb_space 3\npolytope 3\n0 0\n2 0\n0 3\nVolume\n", TRIANGLE],
  ["normaliz vertices", "amb_space auto\nvertices [[0 0 1] [4 0 2] [0 3 1]]\n", TRIANGLE],
  ["normaliz transposed", "amb_space 3\npolytope transpose 3\n0 2 0\n0 0 3\n", TRIANGLE],
  ["normaliz inequalities", "amb_space 2\ninhom_inequalities 1\n-3 -2 6\nnonnegative\n", TRIANGLE],
  ["normaliz constraints", "amb_space 2\nconstraints 3\n1 0 >= 0\n0 1 >= 0\n1/2 1/3 <= 1\n", TRIANGLE],
  [
    "normaliz symbolic",
    "amb_space 2\nconstraints 3 symbolic\nx[1] >= 0;\n-x[2] <= 0;\n3x[1] <= 6 - 2x[2];\n",
    TRIANGLE,
  ],
  [
    "normaliz cone",
    "amb_space 3\ninequalities 3 sparse\n1:1;\n2:1;\n1:-3 2:-2 3:6;\ngrading\nunit_vector 3\n",
    TRIANGLE,
  ],
  ["normaliz orthant", "amb_space 3\ninhom_equations 1\n1 1 1 -1\n", { DIM: 2, N_VERTICES: 3, BOUNDED: true }],
  ["palp columns", "2 3  M:7 3 F:3\n0 2 0\n0 0 3\n#NF: 1\n  done (0s)\n", TRIANGLE],
  ["palp rows", "3 2\n0 0\n2 0\n0 3\n", TRIANGLE, { format: "palp" }],
  ["porta points", "DIM = 2\n\nCONV_SECTION\n( 1) 0 0\n( 2) 4/2 0\n( 3) 0 3\nEND\n", TRIANGLE],
  [
    "porta inequalities",
    "DIM = 2\nVALID\n0 0\nINEQUALITIES_SECTION\n(1) x1 >= 0\n- x2 <= 0\n+1/2x1+1/3x2 <= 1\nEND\n",
    TRIANGLE,
  ],
  [
    "off",
    "OFF\n4 4 6\n0 0 0\n1.5 0 0\n0 2 0\n0 0 2 # the apex\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 2 0 3 255 0 0\n",
    { F_VECTOR: [4, 6, 4], VOLUME: 1 },
  ],
  ["topcom points", "[[0,0,1],[2,0,1],\n[0,3,1]]\n[[1,0,2]]\n", TRIANGLE, { format: "topcom" }],
  ["topcom chirotope", "4,2:\n+++\n++-\n[[1,0,2,3]]\n", { N_ELEMENTS: 4, RANK: 2, CHIROTOPE: "+++++-" }],
  // In revlex order the subsets are 12, 13, 23, 14, 24, 34, so the 0 belongs to 23, which is fourth in ours.
  ["finschi", "            112123\n            233444\nIC(4,2, 1) = ++0+++\n", { CHIROTOPE: "+++0++" }],
  ["lutz", "manifold_2_4_1=[[1,2,3],[1,2,4],\n  [1,3,4],[2,3,4]]\n", TETRAHEDRON_BOUNDARY],
  ["facets", "{a b c} {a b d}\n{a c d} {b c d}\n", TETRAHEDRON_BOUNDARY, { format: "facets" }],
  ["revlex", "0*****\n", PARALLEL_PAIR, { elements: 4 }],
  ["bases", "[[1,3],[1,4],[2,3],[2,4],[3,4]]\n", PARALLEL_PAIR, { format: "bases" }],
  ["bases as words", "02 03 12 13 23\n", PARALLEL_PAIR, { format: "bases" }],
  ["non-bases", "{{0, 1}}\n", PARALLEL_PAIR, { format: "non-bases", elements: 4 }],
  ["points", "0 0\n2.0 0\n0 30e-1\n", TRIANGLE, { format: "points" }],
  ["csv", "_id,N_ELEMENTS,RANK,REVLEX_BASIS_ENCODING,SIMPLE\nm,4,2,0*****,FALSE\n", PARALLEL_PAIR],
  [
    "xml",
    `<?xml version="1.0" encoding="utf-8"?>
<object name="t" type="polytope::Polytope&lt;Rational&gt;" version="3.0" xmlns="http://www.math.tu-berlin.de/polymake/#3">
<property name="VERTICES" type="SparseMatrix&lt;Rational, NonSymmetric&gt;"><m cols="3"><v><e i="0">1</e></v>
<v><e i="0">1</e><e i="1">2</e></v><v><e i="0">1</e><e i="2">3</e></v></m></property>
<property name="EHRHART_POLYNOMIAL_COEFF"><v>1 3 3</v></property><property name="BOUNDED" value="true"/>
<property name="GRAPH"><object><property name="ADJACENCY"><m><v>1 2</v><v>0 2</v><v>0 1</v></m></property></object></property>
</object>
`,
    TRIANGLE,
  ],
  [
    "oscar",
    `{"_ns":{"Oscar":["https://github.com/oscar-system/Oscar.jl","1.3.0"]},"_type":"Matroid","data":{"groundset":["5","6","7","8"],
"matroid":{"_type":"matroid::Matroid","_ns":{"polymake":["https://polymake.org","4.13"]},"N_ELEMENTS":4,"NON_BASES":[[0,1]]}}}
`,
    { ...PARALLEL_PAIR, LABELS: [5, 6, 7, 8] },
  ],
];
