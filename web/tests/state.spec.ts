/** What the page keeps, and what it forgets. */

import { expect, test } from "@playwright/test";
import { readFileSync } from "node:fs";
import { address, copied, openView, solve } from "./support.ts";

const LIST = "2x = 6\nx^2 = 9";

test.beforeEach(({ page }) => {
  page.on("pageerror", (error) => expect(error).toBeUndefined());
});

test("saved links keep opening", async ({ page }) => {
  for (const [hash, place, expected] of [
    ["text=x%5E3+-+6x+%3D+4", "#status", /x = -2\s.*1 - sqrt\(3\).*1 \+ sqrt\(3\)/s],
    ["text=x%5E2+%2B+y%5E2+%3D+13%0Ay+%3D+x+%2B+1", "#status", /\(-3, -2\).*\(2, 3\)/s],
    ["text=A+%3D+pi+r%5E2&unknown=r&positive=on", "#status", "r = sqrt(A/pi)"],
    ["view=check&text=3x+%3D+6%0Ax+%3D+3", "#answer", "The first error is in line 2"],
    ["view=rewrite&text=x%5E2+-+1&command=factor", "#status", "(x - 1)*(x + 1)"],
    ["view=sheet&text=5x+%3D+10%0Ax%5E2+%3D+49&content=answers", "#answer", /^\s*1\..*x=2.*2\..*7/s],
  ]) {
    await page.goto("about:blank");
    await page.goto(`./#${hash}`);
    await expect(page.locator(place)).toContainText(expected);
  }
});

test("settings belong to one problem and one view", async ({ page }) => {
  await page.goto("./");
  await page.getByRole("link", { name: "Formula T =" }).click();
  await expect(page.getByRole("status")).toContainText("solved for real L, all letters positive");
  await expect(page.locator("#chosen")).toHaveText("Letters are positive");
  await openView(page, "Check my working");
  await solve(page, "x + 5 = 2\nx = -7");
  await expect(page.locator(".wrong")).toContainText("x=−7");
  await openView(page, "Solve");
  await expect(page.getByRole("status")).toContainText("solved for real L, all letters positive");
  await solve(page, "x + 5 = 2");
  await expect(page.getByRole("status")).toContainText("x = -3");
  await expect(page.locator("#chosen")).toBeEmpty();
  await expect(page).toHaveTitle("x + 5 = 2 – radicand");

  await page.goto(address({ text: "x + y = 3", unknown: "y" }));
  await expect(page.getByRole("status")).toContainText("y = 3 - x");
  await solve(page, "x + y = 3\nx - y = 1");
  await expect(page.getByRole("status")).toContainText("(x, y) = (2, 1)");
});

test("a range may be added to a problem, which keeps its settings", async ({ page }) => {
  await page.goto(address({ text: "2sin(x) = 1", degrees: "on" }));
  await expect(page.locator("#keys")).toContainText("between");
  for (const [range, expected] of [["between 0 and 360", /2 real.*30°.*150°/s], ["for 0 <= x <= 90", /1 real.*30°/s]]) {
    await solve(page, `2sin(x) = 1 ${range}`);
    await expect(page.getByRole("status")).toContainText(expected);
    await page.goBack();
    await expect(page.locator("#text")).toHaveValue("2sin(x) = 1");
  }
});

test("an answer says what an assumption ruled out", async ({ page }) => {
  for (const [settings, expected] of [
    [{ text: "x + 5 = 2" }, "x = -3."],
    [{ text: "x^2 = 4, y = 1" }, "(x = -2, y = 1)."],
    [{ text: "x^2 < 4" }, "the solutions with x ≤ 0."],
    [{ text: "x^2 = 9\nx = 3", view: "check" }, "x = -3."],
  ]) {
    await page.goto(address({ ...settings, positive: "on" }));
    await expect(page.locator(".ruled-out")).toHaveText(`“Letters are positive” rules out ${expected}`);
  }
  await page.goto(address({ text: "x = 1e-400", positive: "on" }));
  await expect(page.getByRole("status")).toContainText("1 real solution");
  await expect(page.locator(".ruled-out")).toHaveCount(0);
});

test("every letter can be solved for", async ({ page }) => {
  await page.goto("./");
  for (const [text, choice, expected] of [
    ["f = 1/T", "T", "T = 1/f"],
    ["y = 2x + 1", "x", "x = (y - 1)/2"],
    ["x + y + z = 1, x - y = 2", "y,z", "solved for y, z"],
    ["v = i R", "i", "i = v/R"],
  ]) {
    await page.locator("#text").fill(text);
    await page.getByLabel("Solve for").selectOption(choice);
    await expect(page.getByRole("status")).toContainText(expected);
  }
});

test("a list outlasts a reload, Back and an example", async ({ page }) => {
  const field = page.locator("#text");
  await page.goto("./");
  await openView(page, "Worksheet");
  await field.fill(LIST);
  await page.reload();
  await expect(field).toHaveValue(LIST);
  await openView(page, "Solve");
  await page.reload();
  await openView(page, "Worksheet");
  await expect(field).toHaveValue(LIST);

  await solve(page, `${LIST}\nx = 1`);
  await field.fill(`${LIST}\nx = 12`);
  await page.reload();
  await expect(field).toHaveValue(`${LIST}\nx = 12`);
  await page.goBack();
  await expect(field).toHaveValue(LIST);
  await page.getByRole("button", { name: "Bring back what I typed" }).click();
  await expect(field).toHaveValue(`${LIST}\nx = 12`);

  await page.getByText("Examples").click();
  await page.getByRole("link", { name: "Six problems" }).click();
  await expect(page.locator("#result.done .problem")).toHaveCount(9);
  await expect(field).toHaveValue(/^2x = 6\n/);
});

test("an answer to an earlier text is marked, and cannot be copied or saved", async ({ page }) => {
  for (const [view, action] of [["solve", "#copy-text"], ["check", "#copy-text"], ["sheet", "#save"]]) {
    await page.goto(address({ view, text: "x = 3\n2x = 6" }));
    await expect(page.locator("#result.done").locator(action)).toBeEnabled();
    await page.locator("#text").fill("x = 3\n2x = 8");
    await expect(page.locator("#outdated")).toBeVisible();
    await expect(page.locator(action)).toBeDisabled();
    await page.locator("#text").fill("x = 3\n2x = 6");
    await expect(page.locator("#outdated")).toBeHidden();
  }
});

test("the first click after Digits counts, and no number there blocks a view", async ({ page }) => {
  await page.goto(address({ text: "x^2 = 2" }));
  await page.locator("#result.done").waitFor();
  await page.getByLabel("Digits").fill("4");
  expect(await copied(page, "Text")).toMatch(/1\.414$/);
  await page.getByLabel("Digits").fill("5");
  await page.locator("#next").click();
  await expect(page.locator("#working li").first()).toBeVisible();

  await openView(page, "Worksheet");
  await solve(page, LIST);
  await page.locator("#result.done").waitFor();
  await page.getByLabel("Title").fill("Week 4");
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#save").click()]);
  expect(readFileSync(await download.path(), "utf8")).toContain("Week 4");

  await openView(page, "Simplify");
  await page.getByLabel("Digits").fill("0");
  await openView(page, "Check my working");
  await page.locator("#text").fill("2x = 6\nx = 3");
  await page.locator("#go").click();
  await expect(page.locator("#answer")).toContainText("No line is wrong");
});

test("a formula is copied as code, and a root without one is not", async ({ page }) => {
  await page.goto(address({ text: "x^2 + p x + q" }));
  expect(await copied(page, "C")).toContain("int solve_x(double p, double q, double *x)");
  expect(await copied(page, "Python")).toContain("def solve_x(p, q):");
  expect(await copied(page, "Excel")).toContain("x_1\t=");

  await page.goto(address({ text: "cos x = x" }));
  await expect(page.locator("#answer")).toContainText("0.739");
  await page.locator("#copy-c").click();
  await expect(page.getByText(/Not copied: .*no formula/)).toBeVisible();
});

test("a copy holds what is shown, in the page's own words", async ({ page }) => {
  await page.goto(address({ text: "x^2 - 5x + 6" }));
  await page.locator("#next").click();
  await expect(page.locator("#working li:visible")).toHaveCount(1);
  expect(await copied(page, "Text")).not.toContain("(x - 2)");

  await page.goto(address({ text: "T = 2pi sqrt(L/g)", unknown: "L" }));
  await expect(page.locator("#answer")).toContainText("“Letters are positive”");
  for (const format of ["Text", "LaTeX", "SymPy"]) expect(await copied(page, format)).not.toContain("--");

  await page.goto(address({ text: "T = 2L", unknown: "q" }));
  await expect(page.locator("#answer")).toContainText("such as “Solve for: T”");
  await expect(page.locator("#copy-text")).toBeHidden();
});
