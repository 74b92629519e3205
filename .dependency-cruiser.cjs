// Imports run downward only: each folder lists the folders that it may import. bench/ may import all.
const layers = {
  scripts: ["cli", "server", "collections", "contract", "schema"],
  cli: ["library", "server", "seed", "collections", "formats", "migrations", "contract", "schema", "math", "client"],
  library: ["seed", "collections", "formats", "contract", "schema", "math", "client"],
  server: ["collections", "contract", "schema"],
  seed: ["collections", "schema", "math"],
  collections: ["formats", "migrations", "contract", "schema", "math"],
  contract: ["schema"],
  formats: ["schema"],
  migrations: [],
  schema: ["math"],
  math: [],
};
// Inside collections/, a layer imports only the layers after it. vault.ts and service.ts stand above them all.
const databaseLayers = [
  "actions",
  "transfer",
  "maintenance",
  "write",
  "read",
  "compute",
  "columns",
  "access",
  "catalogue",
  "stores",
  "language",
  "pool",
  "common",
];
const folders = [...Object.keys(layers), "client", "web", "bench"];
const anyOf = (names) => `^(${names.join("|")})/`;

module.exports = {
  forbidden: [
    ...Object.entries(layers).map(([folder, allowed]) => ({
      name: `${folder}-imports-downward`,
      severity: "error",
      from: { path: `^${folder}/` },
      to: { path: anyOf(folders.filter((other) => other !== folder && !allowed.includes(other))) },
    })),
    ...databaseLayers.map((layer, i) => ({
      name: `${layer}-imports-lower-layers`,
      severity: "error",
      from: { path: `^collections/${layer}/` },
      to: { path: "^collections/", pathNot: `^collections/(${databaseLayers.slice(i).join("|")})/` },
    })),
    {
      name: "client-imports-types-only",
      severity: "error",
      from: { path: "^client/" },
      to: { path: anyOf(Object.keys(layers)), pathNot: "^contract/routes", dependencyTypesNot: ["type-only"] },
    },
    {
      // Worker threads load these layers, and should not have to load zod.
      name: "lower-layers-import-the-contract-as-types",
      severity: "error",
      from: { path: "^collections/", pathNot: "^collections/(actions/|service)" },
      to: { path: "^contract/", dependencyTypesNot: ["type-only"] },
    },
    {
      name: "web-imports-the-client-and-types",
      severity: "error",
      from: { path: "^web/" },
      to: { path: anyOf([...Object.keys(layers), "bench"]), dependencyTypesNot: ["type-only"] },
    },
    {
      name: "no-input-or-output-in-pure-code",
      severity: "error",
      from: { path: "^(math|migrations)/" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "only-the-server-knows-http",
      severity: "error",
      from: { pathNot: "^(server|bench)/" },
      to: { path: "node_modules/(fastify|@fastify|mercurius)" },
    },
    {
      name: "only-a-store-knows-its-driver",
      severity: "error",
      from: { pathNot: "^(collections/stores/(mongodb|sqlite)|bench)/" },
      to: { path: "node_modules/(mongodb|better-sqlite3|@types/better-sqlite3)/" },
    },
    {
      name: "no-cycles",
      severity: "error",
      from: {},
      to: { circular: true },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
