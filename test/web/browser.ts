import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { expect } from "vitest";
import { afterEveryTest, atEnd } from "../support/endings.ts";
import { describeIf } from "../support/shared.ts";

export const onPath = (...names) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

const executablePath = process.env.POLYVAULT_TEST_CHROMIUM || onPath("chromium", "chromium-browser");
const args = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const describeBrowser = (name, body) =>
  describeIf(executablePath, "chromium on PATH or in POLYVAULT_TEST_CHROMIUM", name, body);

let browser;
const opened = [];

/** Every test fails on a console error, a breach of the content security policy, or a request to another origin. */
afterEveryTest(async () => {
  const pages = opened.splice(0);
  await Promise.all(pages.map(({ context }) => context.close()));
  expect(pages.flatMap(({ faults }) => faults)).toEqual([]);
});

/** A fresh tab. `refusals` are the HTTP statuses that the test provokes, which the browser logs as errors. */
export async function openPage(server, path, { refusals = [], ...options } = {}) {
  if (!browser) {
    browser = await chromium.launch({ executablePath, args });
    atEnd(async () => {
      await browser.close();
      browser = undefined;
    });
  }
  const context = await browser.newContext({ baseURL: server.url, ...options });
  const [faults, requests] = [[], []];
  opened.push({ context, faults });
  context.setDefaultTimeout(60_000);
  await context.addInitScript(() =>
    addEventListener("securitypolicyviolation", (event) => console.error(`CSP: ${event.violatedDirective}`)),
  );
  await context.route(
    (url) => url.origin !== server.url,
    (route) => {
      faults.push(`left the server: ${route.request().url()}`);
      return route.abort();
    },
  );
  const page = await context.newPage();
  page.on("request", (request) => requests.push(request.url()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    const provoked = refusals.some((status) => message.text().includes(`status of ${status}`));
    if (message.type() === "error" && !provoked) faults.push(message.text());
  });
  await page.goto(path);
  return Object.assign(page, { faults, requestedUrls: requests });
}

/** Waits until nothing on the page is loading. */
export const settled = (page) =>
  page.waitForFunction(() => document.querySelector("h1") && !document.querySelector(".waiting"));

/** The texts of the elements, once they meet the expectation. */
export const texts = (page, selector) =>
  expect.poll(() => page.locator(selector).allTextContents(), { timeout: 60_000 });
