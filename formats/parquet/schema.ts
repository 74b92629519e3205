/** A file's schema as a tree. Its leaves hold the values, and its other nodes are structs, lists and maps. */
import type { SchemaElement } from "hyparquet";
import { MAX_COLUMNS } from "../../schema/forms.ts";
import { quote } from "../../schema/json.ts";
import { MAX_NESTING } from "../../schema/json-text.ts";
import { FileError } from "../file-error.ts";
import { damaged, stated } from "./input.ts";
import { annotationOf, type Conversion, conversionOf, unreadType } from "./values.ts";

export interface Node {
  element: SchemaElement;
  /** The names from the top of the schema down to this node. */
  path: string[];
  /** A `wrapper` stands for the value of its one child, as the two outer nodes of a list do. */
  kind: "leaf" | "struct" | "wrapper" | "map";
  children: Node[];
  /** The definition level from which this node is present, and the repetition level at which it repeats. */
  definition: number;
  repetition: number;
  /** Its leaves are those with the numbers from `first` up to but not including `end`. */
  first: number;
  end: number;
  conversion?: Conversion;
}

export const leavesOf = (node: Node): Node[] => (node.kind === "leaf" ? [node] : node.children.flatMap(leavesOf));

/** `elements` lists the nodes depth first. */
export function schemaTree(elements: SchemaElement[]): Node {
  let [next, leaves] = [0, 0];
  const read = (parent?: Node): Node => {
    const element = elements[next++];
    if (typeof element?.name !== "string" || (parent && !element.repetition_type))
      throw damaged("its schema is incomplete");
    const node: Node = {
      element,
      path: parent ? [...parent.path, element.name] : [],
      kind: "leaf",
      children: [],
      definition: parent ? parent.definition + Number(element.repetition_type !== "REQUIRED") : 0,
      repetition: parent ? parent.repetition + Number(element.repetition_type === "REPEATED") : 0,
      first: leaves,
      end: leaves,
    };
    if (node.path.length > MAX_NESTING || leaves >= MAX_COLUMNS)
      throw new FileError(`its schema passes the limit of ${MAX_COLUMNS} columns or of ${MAX_NESTING} levels`);
    const names = new Set<string>();
    for (let left = stated(element.num_children ?? 0, "a number of columns"); left > 0; left--) {
      const child = read(node);
      const { name } = child.element;
      if (names.has(name) || name.includes("__proto__"))
        throw new FileError(`the column ${quote(name)} appears twice, or its name is not allowed`);
      names.add(name);
      node.children.push(child);
    }
    if (parent && node.children.length === 0) {
      node.conversion = conversionOf(element, node.path[0]);
      leaves++;
    } else node.kind = parent ? groupKind(node, parent) : "struct";
    node.end = leaves;
    return node;
  };
  const root = read();
  if (next !== elements.length) throw damaged("its schema has columns that belong nowhere");
  return root;
}

function groupKind({ element, children, path }: Node, parent: Node): Node["kind"] {
  const annotation = annotationOf(element);
  const wrapsRepeated = children.length === 1 && children[0].element.repetition_type === "REPEATED";
  if (annotation === "LIST" && wrapsRepeated) return "wrapper";
  if (annotation.startsWith("MAP") && wrapsRepeated && children[0].children.length === 2) return "map";
  if (annotation !== "" && annotation !== "MAP_KEY_VALUE") throw unreadType(path[0], annotation);
  // Older writers have no node between a list and its entries. The specification tells their entries by these names.
  const isEntry = wrapsRepeated || element.name === "array" || element.name === `${parent.element.name}_tuple`;
  return annotationOf(parent.element) === "LIST" && children.length === 1 && !isEntry ? "wrapper" : "struct";
}
