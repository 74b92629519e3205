/** The NDJSON files from which every contender is loaded. They are in the order of their ids. */
import {
  createReadStream,
  createWriteStream,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { gunzipSync } from "node:zlib";
import { polyvault } from "./contenders/polyvault.js";
import { cachePath, emptyFolder, makeOnce, SHARED } from "./support/cache.js";
import { MissingPeer, note } from "./support/processes.js";

export const CENSUS_SIZE = 385_370;
export const COLLECTION = "Matroids.Small";
export const CENSUS_FILES = join(SHARED, "data/matroid-census");

export const linesOf = (input) => createInterface({ input, crlfDelay: Infinity });
export const fileLines = (file) => linesOf(createReadStream(file));

/** A filter that keeps `size` of the next `total` items, evenly spread. */
function thinning(size, total) {
  let seen = 0;
  return () => Math.ceil((seen * size) / total) < Math.ceil((++seen * size) / total);
}

async function* thinned(file, keeps) {
  for await (const line of fileLines(file)) if (keeps()) yield `${line}\n`;
}

/** Fills a scratch store by `fill(store, folder)`, and exports from it. */
async function generate(file, fill, ...selection) {
  note(`Generating ${file}`);
  const folder = emptyFolder(cachePath("generating"));
  const store = join(folder, "store.sqlite");
  await fill(store, folder);
  await polyvault(["export", ...selection, "--store", store, "--output", file]);
  rmSync(folder, { recursive: true });
}

export function censusLines(name) {
  const bytes = readFileSync(join(CENSUS_FILES, name));
  return `${name.endsWith(".gz") ? gunzipSync(bytes) : bytes}`.trim().split("\n");
}

/** Below the whole census, a matroid whose place in the census cannot be told is named after its file. */
function importCensus(size, store, folder) {
  const keeps = thinning(size, CENSUS_SIZE);
  const files = [];
  for (const name of readdirSync(CENSUS_FILES).sort()) {
    const lines = censusLines(name).filter(keeps);
    if (lines.length === 0) continue;
    files.push(join(folder, name.replace(/\.gz$/, "")));
    writeFileSync(files.at(-1), `${lines.join("\n")}\n`);
  }
  return polyvault(["import", ...files, "--collection", COLLECTION, "--store", store]);
}

/** `size` matroids with all their properties. The seed lacks the empty matroid, so it may give one fewer. */
export function censusFile(size) {
  return makeOnce(cachePath("documents", `census-${size}.ndjson`), async (file) => {
    if (existsSync(CENSUS_FILES)) return generate(file, (...place) => importCensus(size, ...place), COLLECTION);
    if (size < CENSUS_SIZE)
      return pipeline(thinned(await censusFile(CENSUS_SIZE), thinning(size, CENSUS_SIZE)), createWriteStream(file));
    return generate(file, (store) => polyvault(["seed", COLLECTION, "--full", "--store", store]), COLLECTION);
  });
}

const RANK_FOUR = { name: "n09r04.txt", size: 190_214 };

/** The matroids of rank 4 on 9 elements, or `most` of them, with the properties that an import of their file computes. */
export async function rankFourFile(most) {
  if (!existsSync(CENSUS_FILES)) throw new MissingPeer(`the census's files are not in ${CENSUS_FILES}`);
  const size = Math.min(most, RANK_FOUR.size);
  const fill = (store, folder) => {
    const lines = censusLines(`${RANK_FOUR.name}.gz`).filter(thinning(size, RANK_FOUR.size));
    writeFileSync(join(folder, RANK_FOUR.name), `${lines.join("\n")}\n`);
    return polyvault(["import", join(folder, RANK_FOUR.name), "--collection", COLLECTION, "--store", store]);
  };
  const path = cachePath("documents", `rank-four-${size}.ndjson`);
  return { size, file: await makeOnce(path, (file) => generate(file, fill, COLLECTION)) };
}

export function sampleFile(source, total, size) {
  return makeOnce(source.replace(/ndjson$/, `sample-${size}.ndjson`), (file) =>
    pipeline(thinned(source, thinning(size, total)), createWriteStream(file)),
  );
}

/** The properties of polyDB's `Polytopes.Lattice.Reflexive`, less its two Hodge numbers and Euler characteristic. */
const REFLEXIVE_PROPERTIES = `_type _ns _polyDB _attrs VERTICES FACETS DIM CONE_DIM F_VECTOR N_VERTICES N_EDGES N_RIDGES
  N_FACETS VERTEX_SIZES FACET_SIZES DIAMETER SIMPLE SIMPLICIAL SELF_DUAL BALANCED ALTSHULER_DET CENTROID LATTICE_VOLUME
  N_LATTICE_POINTS N_BOUNDARY_LATTICE_POINTS N_HILBERT_BASIS LATTICE_DEGREE EHRHART_POLYNOMIAL H_STAR_VECTOR
  FACET_WIDTHS SMOOTH POLAR_SMOOTH REFLEXIVE NORMAL VERY_AMPLE TERMINAL`.split(/\s+/);

/** The 124 smooth reflexive 4-polytopes, as a model of the Kreuzer-Skarke list. */
export function reflexiveFile() {
  const collection = "Polytopes.Lattice.SmoothReflexive";
  const projection = JSON.stringify(Object.fromEntries(REFLEXIVE_PROPERTIES.map((name) => [name, 1])));
  const seed = (store) => polyvault(["seed", collection, "--store", store]);
  return makeOnce(cachePath("documents", "reflexive.ndjson"), (file) =>
    generate(file, seed, collection, '{"DIM":4}', "--projection", projection),
  );
}

/** The same objects with just these properties. */
export function trimmedFile(source, properties) {
  const kept = ["_id", "_type", "_ns", "_polyDB", ...properties];
  async function* lines() {
    for await (const line of fileLines(source)) {
      const document = JSON.parse(line);
      yield `${JSON.stringify(Object.fromEntries(kept.map((name) => [name, document[name]])))}\n`;
    }
  }
  return makeOnce(source.replace(/ndjson$/, "trimmed.ndjson"), (file) => pipeline(lines, createWriteStream(file)));
}

export const copyId = (id, copy) => `${String(copy).padStart(3, "0")}-${id}`;

/** Every object several times under new ids, so that a filter matches the same share at each size. */
export function copiesFile(source, copies) {
  async function* lines() {
    for (let copy = 0; copy < copies; copy++) {
      for await (const line of fileLines(source))
        yield `${line.replace(/"_id":"([^"]*)"/, (_, id) => `"_id":"${copyId(id, copy)}"`)}\n`;
    }
  }
  return makeOnce(source.replace(/ndjson$/, `times-${copies}.ndjson`), (file) =>
    pipeline(lines, createWriteStream(file)),
  );
}
