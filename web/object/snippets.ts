/** Code that loads one stored object into another system. */
import { type Json, stringifyJson } from "../../client/index.ts";
import { exportUrl, polymakeSearch } from "../search/snippets.ts";

export interface StoredObject {
  server: string;
  collection: string;
  id: Json;
  /** The other programs that have the object's type. */
  programs: string[];
  /** A private collection needs a token, which the snippets take from the environment. */
  needsToken: boolean;
}

/** A JSON string or integer means the same in Python. */
function pythonGet({ server, collection, id, needsToken }: StoredObject): string {
  return `import ${needsToken ? "os, " : ""}polyvault

db = polyvault.connect(${stringifyJson(server)}${needsToken ? ', os.environ["POLYVAULT_TOKEN"]' : ""})
obj = db[${stringifyJson(collection)}].get(${stringifyJson(id)})`;
}

/** The address is percent-encoded, so it holds no quote and no dollar sign that Julia would read as code. */
function oscar({ server, collection, id, needsToken }: StoredObject): string {
  const parameters = new URLSearchParams({ format: "oscar", query: stringifyJson({ _id: id }) });
  const headers = needsToken ? '; headers = ["Authorization" => "Bearer " * ENV["POLYVAULT_TOKEN"]]' : "";
  return `using Oscar
import Downloads

url = "${exportUrl(server, collection)}?${parameters}"
obj = load(Downloads.download(url${headers}))`;
}

export function objectSnippets(object: StoredObject): Record<string, string> {
  const Python = pythonGet(object);
  const search = polymakeSearch({ ...object, query: stringifyJson({ _id: object.id }), polymakeHasTypes: true });
  const others = { Sage: `${Python}.to_sage()`, polymake: `${search}\n$obj = $objects->[0];`, OSCAR: oscar(object) };
  const offered = Object.entries(others).filter(([program]) => object.programs.includes(program));
  return { Python, ...Object.fromEntries(offered) };
}
