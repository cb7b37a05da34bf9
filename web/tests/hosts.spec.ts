/** The page on hosts and connections that misbehave. */

import { expect, test } from "@playwright/test";
import { solve, withHost } from "./support.ts";

test.describe("without the offline worker", () => {
  test.use({ serviceWorkers: "block" });

  for (const file of ["/engine.wasm", "/engine.js", "/worker.js"]) {
    test(`a failed download of ${file} is named, and tried again`, async ({ page }) => {
      let isBroken = true;
      await withHost((path, response) => isBroken && path === file && response.writeHead(503).end(), async (site) => {
        await page.goto(`${site}#text=2x%3D8`);
        await expect(page.getByRole("status")).toContainText("could not be loaded");
        isBroken = false;
        await solve(page, "2x = 8");
        await expect(page.getByRole("status")).toContainText("x = 4");
      });
    });

    test(`a download of ${file} that hangs is given up`, async ({ page }) => {
      await withHost((path) => path === file, async (site) => {
        await page.clock.install();
        await page.goto(`${site}#text=2x%3D8`);
        await expect(async () => {
          await page.clock.fastForward(5_000);
          expect(await page.getByRole("status").textContent()).toContain("could not be loaded");
        }).toPass({ intervals: [200] });
      });
    });
  }
});

test("a second visit works where the host redirects index.html", async ({ page }) => {
  let isUp = true;
  const intercept = (path, response) =>
    isUp ? path === "/index.html" && response.writeHead(308, { Location: "/" }).end() : response.writeHead(503).end();
  await withHost(intercept, async (site) => {
    await page.goto(`${site}index.html`);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    isUp = false;
    await page.goto("about:blank");
    await page.goto(`${site}index.html#text=5x%3D35`);
    await expect(page.getByRole("status")).toContainText("x = 7");
  });
});
