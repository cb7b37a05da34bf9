import { expect, test } from "@playwright/test";
import { readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { address, copied, solve } from "./support.ts";

const ENDLESS = "x^90000 + 3x^4001 + 7x + 1";

test.beforeEach(({ context, page, baseURL }) => {
  context.on("request", (request) => expect(request.url().replace("blob:", "").startsWith(baseURL)).toBe(true));
  page.on("pageerror", (error) => expect(error).toBeUndefined());
});

test("a problem is shown as it is typed, solved, worked and copied, by the keyboard alone", async ({ page }) => {
  await page.goto("./");
  await page.keyboard.type("x^2 + ) 5");
  await expect(page.locator("#preview mark")).toHaveText(")");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("x^2 - 5x + 6");
  await expect(page.locator("#preview")).toHaveText("x2−5x+6=0");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("status")).toContainText("x = 2 x = 3");
  await expect(page.locator("#pictures svg")).toHaveCount(1);
  for (let tabs = 0; tabs < 20 && !(await page.locator("#next:focus").count()); tabs++) await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.locator("#working li:visible")).toHaveCount(1);
  await page.keyboard.press("Enter");
  await expect(page.locator("#working li:visible").last()).toContainText("x=2 or x=3");
  expect(await copied(page, "SymPy")).toBe("[2, 3]");
  expect(await copied(page, "Text")).toContain("(x - 2)*(x - 3) = 0");
  expect(await copied(page, "LaTeX")).toContain("x^2 - 5x + 6");
});

test("the controls change the answer, and the address keeps them", async ({ page }) => {
  await page.goto("./");
  await solve(page, "A = pi r^2");
  await expect(page.locator("#answer")).toContainText("Choose it with “Solve for”");
  await page.getByLabel("Solve for").selectOption("r");
  await page.getByLabel("Letters are positive").check();
  await expect(page.getByRole("status")).toContainText("r = sqrt(A/pi)");
  await page.reload();
  await expect(page.getByRole("status")).toContainText("r = sqrt(A/pi)");
  await solve(page, "t^2 = 2");
  await expect(page.getByRole("status")).toContainText("t = sqrt(2)");
  await page.goBack();
  await expect(page.locator("#text")).toHaveValue("A = pi r^2");
  await expect(page.getByRole("status")).toContainText("r = sqrt(A/pi)");
  for (const [settings, expected] of [
    [{ text: "x^3 = 2", real: "on", digits: "4" }, "1 real solution x = cbrt(2) ≈ 1.260"],
    [{ text: "tan(x) = 1", degrees: "on" }, "45° + 180°*k"],
    [{ text: "a/b + b/a >= 2", question: "prove", positive: "on" }, "true, with equality just if a = b"],
    [{ text: "x y subject to 2x + y = 20", question: "maximize" }, "the maximum is 50"],
    [{ text: "3x + 5y = 47", integers: "on" }, "x = 5*k + 4"],
    [{ text: "x^2 = 2", modulus: "7" }, "x = 3 x = 4"],
    [{ text: "x + y = 3\nx - y = 1", method: "nonsense", view: "none" }, "(x, y) = (2, 1)"],
  ]) {
    await page.goto(address(settings));
    await expect(page.getByRole("status")).toContainText(expected);
  }
  await page.getByLabel("Method").selectOption("substitution");
  await expect(page.locator("#working li:visible")).toContainText("Solve (1) for x");
});

test("every example is answered, and fits a phone", async ({ page }) => {
  test.setTimeout(600_000);
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto("./");
  const links = await page.locator("#examples a").evaluateAll((all) => all.map((link) => link.getAttribute("href")));
  for (const link of [...links, address({ text: "x^4 + x + 1" }), address({ text: "x^3 + 1/x > 5x" })]) {
    await page.goto("about:blank");
    await page.goto(link);
    await expect(page.locator("#result.done math").first()).toBeVisible();
    if (await page.locator("#next").isVisible()) {
      await page.locator("#next").click();
      await expect(page.locator("#working article")).toBeVisible();
      if (await page.locator("#all").isVisible()) await page.locator("#all").click();
    }
    await expect(page.locator("#result .error, #warnings p:has-text('left out')"), link).toHaveCount(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), link).toBeLessThanOrEqual(360);
  }
});

test("an expression is simplified, factored and expanded", async ({ page }) => {
  await page.goto("./");
  await page.getByText("Simplify", { exact: true }).first().click();
  await solve(page, "(x + 1)^2 - (x + 1)");
  await page.getByLabel("Task").selectOption("factor");
  await expect(page.getByRole("status")).toContainText("x*(x + 1)");
  await page.getByLabel("Task").selectOption("expand");
  await expect(page.getByRole("status")).toContainText("= x^2 + x");
});

test("the wrong line is marked", async ({ page }) => {
  await page.goto("./");
  await page.getByText("Check my working").click();
  await solve(page, "2(x - 3) = 10\n2x - 6 = 10\n2x = 4\nx = 2");
  await expect(page.locator(".wrong")).toContainText("3. 2x=4 (wrong");
});

test("a worksheet is printed with or without answers, and saved", async ({ page }) => {
  await page.goto(address({ view: "sheet", text: "(a) 2x = 34\n\n(b) x +\n(c) x^2 = 361" }));
  await expect(page.locator("#result.done .problem h2")).toHaveText(["(a)", "(c)"]);
  await expect(page.locator("#answer")).toContainText("x=17");
  await expect(page.locator("#warnings")).toContainText("“(b) x +”, is left out");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Save as LaTeX").click()]);
  expect(readFileSync(await download.path(), "utf8")).toMatch(/^\\documentclass.*x = 17.*\\end\{document\}\n$/s);
  await page.getByLabel("Show").selectOption("questions");
  await expect(page.locator("#result.done .room")).toHaveCount(2);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("form")).toBeHidden();
  await expect(page.locator("#answer")).not.toContainText("17");
});

test("long work can be stopped, and typing goes on meanwhile", async ({ page }) => {
  await page.goto(address({ text: ENDLESS }));
  await expect(page.locator("#progress")).toContainText("Working");
  await page.locator("#text").fill("3y = 1");
  await expect(page.locator("#preview")).toHaveText("3y=1");
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(page.getByRole("status")).toHaveText("Stopped.");
  await solve(page, "2x = 8");
  await expect(page.getByRole("status")).toContainText("x = 4");
});

test("the next problem works after a timeout and after a crash", async ({ page }) => {
  await page.clock.install();
  await page.goto(address({ text: ENDLESS }));
  await expect(page.locator("#preview math").first()).toBeVisible();
  // The time counts from when the worker has started.
  await expect(async () => {
    await page.clock.fastForward(5_000);
    expect(await page.getByRole("status").textContent()).toContain("Time ran out");
  }).toPass({ intervals: [500] });
  await solve(page, "2x = 8");
  await expect(page.getByRole("status")).toContainText("x = 4");
  const breakDown = () => {
    JSON.parse = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  };
  // One that was just ended may still be listed.
  await Promise.allSettled(page.workers().map((worker) => worker.evaluate(breakDown)));
  await solve(page, "2x = 10");
  await expect(page.getByRole("status")).toContainText("The solver failed");
  await solve(page, "2x = 12");
  await expect(page.getByRole("status")).toContainText("x = 6");
});

test("it works offline after one visit", async ({ context, page }) => {
  await page.goto("./");
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await context.route("**", (route) => route.abort());
  await context.setOffline(true);
  await page.goto("about:blank");
  await page.goto(address({ text: "5x = 35" }));
  await expect(page.getByRole("status")).toContainText("x = 7");
});

test("linked text stays text", async ({ page }) => {
  const text = '"><img src=a onerror=alert(1)><script>alert(2)</script>';
  for (const view of ["solve", "rewrite", "check", "sheet"]) {
    await page.goto("about:blank");
    await page.goto(address({ view, text, unknown: text, title: text }));
    await expect(page.locator("#answer .error, #warnings p")).toBeVisible();
    await expect(page.locator("main img, main script")).toHaveCount(0);
  }
});

test("the site is under 3 MB, compressed", () => {
  const sizes = readdirSync("../target/web").map((name) => gzipSync(readFileSync(`../target/web/${name}`)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(3_000_000);
});
