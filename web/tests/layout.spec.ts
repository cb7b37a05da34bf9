/** The page on a phone, and on paper. */

import { expect, test } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { address, solve } from "./support.ts";

const pagesOf = async (page) => {
  const input = await page.pdf({ format: "A4", margin: { top: "2cm", right: "2cm", bottom: "2cm", left: "2cm" } });
  return execFileSync("pdftotext", ["-layout", "-", "-"], { input }).toString().normalize("NFKC").split("\f").slice(0, -1);
};

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 640 }, serviceWorkers: "block" });

  test("the answer needs no scrolling, and each new step comes into view", async ({ page }) => {
    await page.goto("./");
    await solve(page, "(x+1)/3 - (x-2)/4 = 2");
    await expect(page.locator("#answer > article > .line")).toHaveText("x=14");
    await expect(page.locator("#answer .echo")).toContainText("=2");
    await expect(page.getByLabel("Digits")).toBeHidden();
    expect(await page.locator("#answer").evaluate((box) => box.getBoundingClientRect().bottom + scrollY)).toBeLessThan(640);
    for (let steps = 1; steps <= 3; steps++) {
      await page.locator("#next").dispatchEvent("click");
      await expect(page.locator("#working li:visible")).toHaveCount(steps);
      await expect(page.locator("#working li:visible").last()).toBeInViewport({ ratio: 0.9 });
    }
    await expect.poll(() => page.evaluate(() => [...document.fonts].map((font) => font.status))).toEqual(["loaded"]);
  });

  test("a picture moves no button", async ({ page }) => {
    await page.goto(address({ text: "x^2 = 2" }));
    await page.locator("#pictures svg").waitFor();
    const moved = await page.evaluate(() => {
      const place = () => document.querySelector("#next").offsetTop;
      const before = place();
      document.querySelector("#pictures").replaceChildren();
      return place() - before;
    });
    expect(moved).toBe(0);
  });

  test("the field grows, and an error waits for a pause and shows its mark", async ({ page }) => {
    await page.clock.install({ time: 0 });
    await page.goto(address({ text: "x = 1" }));
    await page.locator("#result.done").waitFor();
    await page.clock.pauseAt(3_600_000);
    await page.locator("#text").fill(`${"1234x + ".repeat(12)}) = 1`);
    expect(await page.locator("#text").evaluate((field) => field.scrollHeight - field.clientHeight)).toBeLessThanOrEqual(1);
    await expect(page.locator("#preview")).toHaveClass(/behind/);
    await expect(page.locator("#preview .error")).toHaveCount(0);
    await page.clock.runFor(1500);
    await expect(page.locator("#preview mark")).toBeInViewport({ ratio: 1 });
  });
});

test("pupils get their instructions and room to write, and the teacher gets the remarks", async ({ page }) => {
  const lines = ["factor x^2 - 9", "3/4 + 1/6", "v = u + a t for t", "2x +", "y = 3x - 6", "sin x = 1/2 --degrees"];
  const text = [...lines, ...Array.from({ length: 9 }, (_, index) => `x^2 = ${index + 2} --positive`)].join("\n");
  await page.goto(address({ view: "sheet", content: "questions", title: "Week <3>", text }));
  await expect(page.locator("#result.done #warnings p")).toContainText([/Problem 2/, /Problem 4, “2x \+”, is left out/, /Problem 5.*zeros/]);
  const pages = await pagesOf(page);
  expect(pages[0]).toMatch(/^\s*Week <3>\s+Name:\s+Date:.*1\.\s+Factor:.*2\.\s+Evaluate:.*3\.\s+Solve for t\s*:/s);
  expect(pages.join()).not.toMatch(/note|left out|--|Before you print/);
  // With a word at the foot of each room, a page has as many of those as questions.
  await page.locator(".room").evaluateAll((rooms) => rooms.forEach((room) => room.append("foot")));
  await page.addStyleTag({ content: 'body[data-view="sheet"] #answer .room { display: flex !important; align-items: end; }' });
  const marked = await pagesOf(page);
  expect(marked.length).toBeGreaterThan(2);
  for (const printed of marked) expect(printed.match(/foot/g).length).toBe(printed.match(/Solve|Factor|Evaluate/g).length);
});

test("a printed sign table keeps its last column, and fractions keep apart", async ({ page }) => {
  const text = "(x + 30)(x + 20)(x + 10)(x - 10)(x - 20)(x - 77) > 0\nx/3 + 1/7 = 2/5\n9x^2 = 1/4";
  await page.goto(address({ view: "sheet", text }));
  await page.locator("#result.done").waitFor();
  await page.emulateMedia({ media: "print" });
  // The width of A4 within margins of 2 cm.
  await page.setViewportSize({ width: 642, height: 900 });
  await page.evaluate(() => document.fonts.ready);
  await expect(page.locator("th").last()).toHaveText("x>77");
  const boxes = (selector) => page.locator(selector).evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
  for (const table of await boxes("table")) expect(table.right).toBeLessThanOrEqual(642);
  const fractions = await boxes("#answer mfrac:not(mfrac mfrac)");
  const gaps = fractions.flatMap((upper) =>
    fractions.filter((lower) => lower.top > upper.top && lower.left < upper.right && upper.left < lower.right).map((lower) => lower.top - upper.bottom),
  );
  expect(gaps.length).toBeGreaterThan(0);
  expect(Math.min(...gaps)).toBeGreaterThan(6);
});
