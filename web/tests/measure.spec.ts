/** No test: with MEASURE=1 it prints the page's times, and takes screenshots into target/web-tests. */

import { test } from "@playwright/test";

const SCHOOL = ["(x+1)/3 - (x-2)/4 = 2", "2x^2 - 3x = 1", "sqrt(x + 7) = x - 5", "(x-1)/(x+2) >= 2", "x^2 + y^2 = 25, y = x + 1", "4^x - 6*2^x + 8 = 0", "2sin(x) = 1", "x^3 - 15x = 4"];

test.skip(!process.env.MEASURE);

test("times", async ({ page }) => {
  await page.goto("./#text=x%5E2%3D2");
  const first = await page.waitForFunction(() => document.querySelector("#result.done") && performance.now());
  console.log(`the first answer: ${Math.round(await first.jsonValue())} ms`);
  for (const problem of SCHOOL) {
    const time = await page.evaluate(async (problem) => {
      document.querySelector("#text").value = problem;
      const start = performance.now();
      document.querySelector("form").requestSubmit();
      while (!document.querySelector("#result.done")) await new Promise((resolve) => setTimeout(resolve));
      return performance.now() - start;
    }, problem);
    console.log(`${problem}: ${Math.round(time)} ms`);
  }
});

test("screenshots", async ({ page }) => {
  const scenes = { start: {}, solve: { text: "x^3 - 15x = 4" }, check: { view: "check", text: "2(x - 3) = 10\n2x - 3 = 10\nx = 13/2" }, sheet: { view: "sheet", text: "x^2 - x > 6\n|x - 4| = 3" } };
  for (const [width, colorScheme] of [[1000, "light"], [360, "dark"]]) {
    await page.setViewportSize({ width, height: 700 });
    await page.emulateMedia({ colorScheme });
    for (const [name, settings] of Object.entries(scenes)) {
      await page.goto("about:blank");
      await page.goto(`./#${new URLSearchParams(settings)}`);
      if (settings.text) await page.locator("#result.done").waitFor();
      if (name === "solve") for (const id of ["#next", "#all"]) await page.locator(id).click();
      if (name === "solve") await page.locator("#pictures svg").waitFor();
      await page.screenshot({ path: `../target/web-tests/${name}-${width}.png`, fullPage: true });
    }
  }
});
