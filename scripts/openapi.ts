/** The server's OpenAPI document, with types for the parts that the generators read. */
import { openApiDocument } from "../server/rest/openapi.ts";

export interface Schema {
  $ref?: string;
  allOf?: Schema[];
  anyOf?: Schema[];
  type?: string;
  format?: string;
  nullable?: boolean;
  description?: string;
  enum?: (string | number | boolean | null)[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema;
}

/** A schema for each media type. */
type Content = Record<string, { schema: Schema }>;

interface Operation {
  parameters: { name: string; schema?: Schema; content?: Content }[];
  requestBody?: { content: Content };
  responses: Record<string, { content: Content }>;
}

interface OpenApi {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
}

export const { paths, components } = openApiDocument() as unknown as OpenApi;

/** The name of the component that a schema refers to, if it does. */
export const referenced = (schema: Schema): string | undefined => (schema.allOf?.[0] ?? schema).$ref?.split("/").pop();
