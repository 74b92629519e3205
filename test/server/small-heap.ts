import { expect } from "vitest";
import { cli, serveProcess } from "../support/cli.ts";
import { request } from "../support/server.ts";
import { newSqliteStore } from "../support/stores.ts";

/** A real server with a heap of 512 MB. Only inserts are sent with a token. */
export async function smallHeapServer() {
  const store = newSqliteStore();
  const token = (await cli(["user", "add", "admin", "--admin", "--store", store])).stdout.trim().split("\n").at(-1);
  const { url, output } = await serveProcess(store, { env: { NODE_OPTIONS: "--max-old-space-size=512" } });
  const post = (path: string, body: string | Buffer) =>
    request(url, "POST", path, { body, token: path.startsWith("/insert") ? token : undefined }).catch(() => {
      throw new Error(`The server did not answer: ${output.stderr.slice(-3000)}`);
    });
  return {
    post,
    /** Sends one body several times at once. Returns the answers of those that were not told to come back later. */
    async postAtOnce(times: number, path: string, body: string | Buffer) {
      const answers = await Promise.all(Array.from({ length: times }, () => post(path, body)));
      expect((await fetch(`${url}/health`)).status).toBe(200);
      const served = answers.filter(({ body }) => body.code !== "busy");
      expect(served.length).toBeGreaterThan(0);
      return served;
    },
  };
}
