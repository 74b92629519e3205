/** `polyvault/client`: a typed client for a polyvault server. */

export type { Notice } from "../collections/common/notices.ts";
export type { Completeness } from "../collections/common/remarks.ts";
export type { ActionName, ArgumentsOf, ResultOf } from "../collections/service.ts";
export type { Json, JsonObject } from "../schema/json.ts";
export type { Api, CallOptions } from "./api.ts";
export { Cursor } from "./cursor.ts";
export { type ClientOptions, connect, PolyvaultError } from "./http.ts";
export { parseJson, stringifyJson } from "./json.ts";
