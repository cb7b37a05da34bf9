import { expect, test } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";

/** Numbers and sizes that pass 32 bits. */
const WIDE = [
  "x^2 = 2^64 + 13", "x^3 - 4294967311x + 18446744073709551629", "(4294967297x - 1)(x^2 - 10^40)", "x^4294967297 = 1",
  "root(x, 4294967298) = 2", "x = 10^4294967296", "cos(pi/4294967299) = x", "x^60 - 1", "x^5 + 15x + 12", "x^40 + x + 1",
  "x^2 + y^2 + z^2 = 4294967296, x y = 65537, y + z = 3", "2^x = 4294967296", "x^2 + 4294967296 a x + 1 > 0",
];

/** Each answer in a snapshot of text starts with its input, and an error has it on its second line. */
function snapshotInputs() {
  const names = readdirSync("../snapshots").filter((name) => name.endsWith(".snap") && !/latex|help|tables/.test(name));
  const bodies = names.map((name) => readFileSync(`../snapshots/${name}`, "utf8").split(/^---$/m)[2].trim());
  return bodies.flatMap((body) => {
    if (body.startsWith("{")) return [...body.matchAll(/"input": ?("(?:[^"\\]|\\.)*")/g)].map((found) => JSON.parse(found[1]));
    return body.split(/^-{8}$/m).map((section) => {
      const lines = section.trim().split("\n");
      if (lines[0].startsWith("error")) return (lines[1] ?? "").trim();
      const end = lines.findIndex((line, place) => place > 0 && !/^\S.* [=<>≠]=? /.test(line));
      return lines.slice(0, Math.max(end, 1)).join("\n").replace(/, (solved for|real roots|angles in|all letters|assuming|with the base).*/, "");
    });
  });
}

test("the module gives the native answers", async ({ page }) => {
  test.setTimeout(1_200_000);
  const inputs = [...new Set([...snapshotInputs(), ...WIDE])];
  expect(inputs.length).toBeGreaterThan(200);
  const all = inputs.flatMap((text) => {
    const commands = /[=<>≠]/.test(text) ? ["solve"] : ["solve", "simplify", "factor"];
    return [...commands.map((command) => ({ command, text, pictures: true })), { command: commands.at(-1), text, steps: true, real: true }];
  });
  const input = all.map((request) => JSON.stringify({ ...request, timeout: 5 })).join("\n");
  const native = execFileSync(process.env.RADICAND_WEB, { input, maxBuffer: 1 << 30 }).toString().trim().split("\n");
  // Where time runs out, the answer depends on the machine.
  const kept = all.map((request, place) => [request, JSON.parse(native[place])]).filter(([, reply]) => !reply.text.includes("time ran out"));
  const requests = kept.map(([request]) => request);
  expect(requests.length).toBeGreaterThan(0.98 * all.length);
  await page.goto("./");
  const replies = await page.evaluate(async (requests) => {
    const solver = new (await import("./solver.js")).Solver(300);
    const replies = [];
    for (const request of requests) replies.push(await solver.ask(request).catch((error) => ({ error: error.reason })));
    return replies;
  }, requests);
  // Pictures are drawn in floating point, by each system's own library, and are left out where time runs short.
  const exact = ({ error, text, latex, html }) => ({ error, text, latex, html: html?.replace(/<div class="pictures">.*?<\/div>\n/gs, "") });
  const captions = ({ html }) => html?.match(/<figcaption>.*?<\/figcaption>/gs) ?? [];
  kept.forEach(([request, reply], place) => {
    expect.soft(exact(replies[place]), JSON.stringify(request)).toEqual(exact(reply));
    expect.soft(captions(replies[place]), JSON.stringify(request)).toEqual(expect.arrayContaining(captions(reply)));
  });
});
