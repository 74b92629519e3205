/** A lean HTTP client. It shares the cores with the servers, so it keeps connections open and parses nothing. */
import { Agent, request } from "node:http";

const SILENCE = 120_000;

export function withQuery(path, parameters) {
  const texts = Object.entries(parameters)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, typeof value === "object" ? JSON.stringify(value) : value]);
  return `${path}?${new URLSearchParams(texts)}`;
}

class Refusal extends Error {
  constructor(path, status, body) {
    super(`${path} answered ${status}: ${body.slice(0, 500)}`);
    Object.assign(this, { status, body });
  }
}

/** A call is a path to GET, or `{path, body}` to POST. */
export class Http {
  #agent = new Agent({ keepAlive: true });

  constructor(port) {
    this.port = port;
  }

  /** Resolves to the stream of the answer. Any status but 200 is an error, so that none is counted as an answer. */
  open(call) {
    const { path, body } = typeof call === "string" ? { path: call } : call;
    const post = body && { method: "POST", headers: { "content-type": "application/json" } };
    return new Promise((resolve, reject) => {
      const sent = request({ host: "127.0.0.1", port: this.port, agent: this.#agent, timeout: SILENCE, path, ...post });
      sent.on("response", (answer) => {
        if (answer.statusCode === 200) return resolve(answer);
        answer.toArray().then((chunks) => reject(new Refusal(path, answer.statusCode, chunks.join(""))), reject);
      });
      sent.on("timeout", () => sent.destroy(new Error(`${path} got no answer`)));
      sent.on("error", reject).end(body);
    });
  }

  /** Reads the whole answer, and drops it unless `onData` is given. */
  async send(call, onData) {
    const answer = await this.open(call);
    await new Promise((resolve, reject) => {
      answer.on("end", resolve).on("error", reject);
      if (onData) answer.on("data", onData);
      else answer.resume();
    });
  }

  async bytes(call) {
    const chunks = [];
    await this.send(call, (chunk) => chunks.push(chunk));
    return Buffer.concat(chunks);
  }

  async json(call) {
    return JSON.parse(await this.bytes(call));
  }
}
