import { isObject, type Json, type JsonObject } from "../../../schema/json.ts";
import type { Collection } from "../collection.ts";

const SPECIAL: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  // BibTeX needs braces to balance even when they are escaped, so commands stand in for them.
  "{": "\\textbraceleft{}",
  "}": "\\textbraceright{}",
};

function tex(value: Json | undefined): string {
  return `${value ?? ""}`
    .replace(/\s+/g, " ")
    .trim()
    .replace(/[\\~^{}&%$#_]/g, (character) => SPECIAL[character] ?? `\\${character}`);
}

function url(value: Json | undefined): string {
  return typeof value === "string" ? value.replace(/[\s{}\\]/g, encodeURIComponent) : "";
}

function entry(key: string, fields: Record<string, string>): string {
  const lines = Object.entries(fields).filter(([, value]) => value !== "" && value !== "{}");
  return `@misc{${key},\n${lines.map(([name, value]) => `  ${name} = {${value}}`).join(",\n")}\n}\n`;
}

/** polyDB joins authors with commas. A lone `Surname, Given` stays one name. */
function authorList(authors: Json | undefined): string {
  const names = `${authors ?? ""}`.split(/\s*,\s*/);
  return (names.length === 2 && !names[0].includes(" ") ? [names.join(", ")] : names).map(tex).join(" and ");
}

/**
 * BibTeX for a release, or for a collection at its present revision, followed by the works that it asks users to cite.
 * `publicUrl` is the server's address, if it has one.
 */
export function bibtex({ name, count, state }: Collection, documentation: JsonObject, publicUrl?: string): string {
  const { release } = state;
  const key = name.replace(/[.@]/g, "-");
  const objects = `${count} object${count === 1 ? "" : "s"}`;
  const address = publicUrl && `${publicUrl.replace(/\/+$/, "")}/?collection=${name}`;
  const contributors = [documentation.contributor ?? documentation.maintainer ?? []]
    .flat()
    .map((person) => (person as JsonObject).name);
  const own = entry(key, {
    author: ((documentation.author as Json[] | undefined) ?? contributors).map(tex).join(" and "),
    title: `{${tex(documentation.title || documentation.short_description || name)}}`,
    howpublished: `Collection ${tex(name)} in polyvault`,
    note: release
      ? `Release ${tex(release.name)}, ${objects}, SHA-256 ${release.digest}`
      : `Revision ${state.revision}, ${objects}`,
    year: (release?.date ?? state.changed).slice(0, 4),
    doi: url(release?.doi),
    url: url(release ? address || documentation.uri : documentation.uri || address),
  });
  const references = ((documentation.references ?? []) as JsonObject[]).map((reference, i) => {
    const [link] = [reference.links ?? []].flat();
    return entry(`${key}-${i + 1}`, {
      author: authorList(reference.author),
      title: `{${tex(reference.title)}}`,
      howpublished: tex(reference.bib),
      url: url(isObject(link) ? link.link : link),
    });
  });
  return [own, ...references].join("\n");
}
