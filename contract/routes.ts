/** The routes of the REST API, which the server and the clients share. This file imports nothing, since browsers load it. */

export const PREFIX = "/rest/current";

/**
 * Each action's method and path. A GET also answers POST, with its parameters as a JSON body. The name after `<` is the
 * parameter that is sent as the whole body. Without one, the body of a write is an object of its parameters.
 */
export const routes = {
  info: "GET /info",
  sections: "GET /sections",
  section: "GET /section/{section}",
  collections: "GET /collections",
  collection: "GET /collection/{collection}",
  collectionInfo: "GET /info/{collection}",
  citation: "GET /citation/{collection}",
  schema: "GET /schema/{collection}",
  fields: "GET /fields/{collection}",
  typeInformationEntries: "GET /type_information/{collection}",
  typeInformation: "GET /type_information/{collection}/{key}",
  indexes: "GET /indexes/{collection}",
  find: "GET /find/{collection}",
  findOne: "GET /find_one/{collection}",
  ids: "GET /ids/{collection}",
  get: "GET /id/{collection}/{id}",
  sample: "GET /sample/{collection}",
  page: "GET /cursor/{collection}",
  export: "GET /export/{collection}",
  history: "GET /history/{collection}/{id}",
  count: "GET /count/{collection}",
  distinct: "GET /distinct/{collection}/{property}",
  stats: "GET /stats/{collection}/{property}",
  plot: "GET /plot/{collection}",
  aggregate: "GET /aggregate/{collection}",
  types: "GET /types",
  compute: "POST /compute < objects",
  identify: "POST /identify < object",
  lookup: "GET /lookup",
  related: "GET /related/{collection}/{id}",
  operate: "POST /operate/{operation}",
  insert: "POST /insert/{collection} < objects",
  replace: "PUT /id/{collection}/{id} < object",
  patch: "PATCH /id/{collection}/{id} < patch",
  remove: "DELETE /id/{collection}/{id}",
  restore: "POST /restore/{collection}/{id}",
  putSection: "PUT /section/{section} < documentation",
  putCollection: "PUT /collection/{collection} < documentation",
  putCollectionInfo: "PUT /info/{collection} < info",
  putSchema: "PUT /schema/{collection} < schema",
  putTypeInformation: "PUT /type_information/{collection}/{key} < entry",
  removeTypeInformation: "DELETE /type_information/{collection}/{key}",
  addIndex: "PUT /indexes/{collection}",
  dropIndex: "DELETE /indexes/{collection}/{name}",
  editProperty: "POST /edit_property/{collection}",
  addProperties: "POST /add_properties/{collection}",
  verify: "POST /verify/{collection}",
  verifyAll: "POST /verify_all/{collection}",
  jobs: "GET /jobs",
  job: "GET /jobs/{id}",
  cancelJob: "DELETE /jobs/{id}",
  releases: "GET /releases/{collection}",
  release: "POST /release/{collection}",
  renameCollection: "POST /rename/{collection}",
  dropCollection: "DELETE /collection/{collection}",
  migrationStatus: "GET /migration",
  migrate: "POST /migrate",
  whoami: "GET /whoami",
  users: "GET /users",
  user: "GET /user/{user}",
  addUser: "POST /user",
  updateUser: "PATCH /user/{user}",
  removeUser: "DELETE /user/{user}",
  grant: "PUT /grant/{user}/{target}",
  revokeGrant: "DELETE /grant/{user}/{target}",
  addToken: "POST /token/{user}",
  revokeToken: "DELETE /token/{user}/{name}",
};

/** Actions that are sent as POST although they change nothing. */
const READING_POSTS = ["compute", "identify", "operate", "verify"];

/** Whether the action changes nothing. A client may then send it again, and in GraphQL it is a query. */
export function onlyReads(action: keyof typeof routes): boolean {
  return routes[action].startsWith("GET") || READING_POSTS.includes(action);
}
