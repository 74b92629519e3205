import { connect } from "../../common/union-find.ts";
import { InvalidObject } from "../../errors.ts";
import { MAX_RANK } from "../matrix/flat-walk.ts";
import { Source } from "../matrix/source.ts";
import { Matroid } from "../matroid.ts";
import { checkSize, groupBy, type Subset } from "../sets.ts";
import { LinearMatroid } from "./linear.ts";

/** The cycle matroid, whose elements are the edges. Loops and parallel edges are allowed, and any names for nodes. */
export function matroidFromGraph<Node>(edges: readonly (readonly Node[])[]): Matroid {
  checkSize(edges.length);
  const odd = edges.findIndex((edge) => edge.length !== 2);
  if (odd >= 0) {
    const message = `An edge has two ends, but edge ${odd} has ${edges[odd].length}`;
    throw new InvalidObject(message, { property: "EDGES", witness: { edge: odd } });
  }
  const numbers = new Map([...new Set(edges.flat())].map((node, number) => [node, number]));
  const numbered = edges.map((edge) => edge.map((node) => numbers.get(node) as number));
  return new GraphicMatroid(numbers.size, numbered);
}

function forestSize(nodes: number, edges: readonly Subset[]): number {
  return connect(nodes, edges).filter((root, node) => root !== node).length;
}

class GraphicMatroid extends Matroid {
  readonly #nodes: number;
  readonly #edges: readonly Subset[];

  constructor(nodes: number, edges: readonly Subset[]) {
    super(edges.length, forestSize(nodes, edges));
    this.#nodes = nodes;
    this.#edges = edges;
    this.source = Source.ofGraph({ nodes, edges });
  }

  #ends(set: Subset): Subset[] {
    return set.map((edge) => this.#edges[edge]);
  }

  rankOf(set: Subset): number {
    return forestSize(this.#nodes, this.#ends(set));
  }

  /** A matrix finds the flats of the dual faster. Where those are out of reach, ranks are faster through the graph. */
  protected override buildDual(): Matroid {
    const isSmall = this.size <= 100 && this.size - this.rank <= MAX_RANK;
    return isSmall ? new LinearMatroid(this.size, (this.source as Source).dual().rows, 2n) : super.buildDual();
  }

  override parallelClasses(basis: Subset, outside: Subset): number[][] {
    const roots = connect(this.#nodes, this.#ends(basis));
    return groupBy(outside, (edge) => {
      const [a, b] = [roots[this.#edges[edge][0]], roots[this.#edges[edge][1]]];
      return Math.min(a, b) * this.#nodes + Math.max(a, b);
    });
  }
}
