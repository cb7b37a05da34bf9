import { expect, test } from "@playwright/test";
import { execSync } from "node:child_process";
// Playwright needs a Firefox of its own making. Puppeteer drives the one that people have.
import puppeteer from "puppeteer-core";

test("each view works in Firefox", async ({ baseURL }) => {
  test.setTimeout(600_000);
  const executablePath = process.env.FIREFOX ?? execSync("command -v firefox-esr").toString().trim();
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, timeout: 0 });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.goto(baseURL);
    const textOf = async (selector) => (await page.waitForSelector(selector)).evaluate((found) => found.textContent);
    const send = async (view, text) => {
      await page.click(`.views label:has([value="${view}"])`);
      await page.type("#text", text);
      await page.click("#go");
      await page.waitForSelector("#result.done:not(.stale)");
    };
    await send("solve", "3x = 1");
    expect(await textOf("#answer > article > .line")).toMatch(/^x=13≈0\.333/);
    const [above, below] = await page.$$eval("#answer mfrac > *", (all) => all.map((one) => one.getBoundingClientRect().top));
    expect(above).toBeLessThan(below);
    await page.click("#next");
    expect(await textOf("#working li")).toContain("Divide");
    await page.waitForSelector("#pictures svg");
    await send("rewrite", "(x^2 - 9)/(x + 3)");
    expect(await textOf("#answer")).toContain("=x−3");
    await send("check", "2x = 6\nx = 4");
    expect(await textOf(".wrong")).toContain("x=4");
    await send("sheet", "factor x^2 - 4\n2x = 6");
    expect(await textOf("#answer")).toMatch(/Factor:.*Solve for x:/s);
    await page.reload();
    await page.waitForSelector("#result.done");
    expect(await page.$eval("#text", (field) => field.value)).toBe("factor x^2 - 4\n2x = 6");
  } finally {
    await browser.close();
  }
});
