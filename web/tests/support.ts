import { expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";

export const address = (settings) => `./#${new URLSearchParams(settings)}`;

export async function solve(page, text) {
  await page.locator("#text").fill(text);
  await page.locator("#text").press("Control+Enter");
}

export async function copied(page, name) {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await page.getByRole("button", { name, exact: true }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).not.toBe("");
  return page.evaluate(() => navigator.clipboard.readText());
}

export const openView = (page, name) => page.locator(".views").getByText(name, { exact: true }).click();

const TYPES = { html: "text/html", js: "text/javascript", css: "text/css", svg: "image/svg+xml" };

/** Serves the site on a port of its own. `intercept` returns true for a request that it has seen to itself. */
export async function withHost(intercept, visit) {
  const server = createServer((request, response) => {
    if (intercept(request.url, response)) return;
    const name = request.url.slice(1) || "index.html";
    try {
      const body = readFileSync(`../target/web/${name}`);
      response.writeHead(200, { "Content-Type": TYPES[name.split(".").at(-1)] ?? "application/octet-stream" }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    await visit(`http://127.0.0.1:${server.address().port}/`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}
