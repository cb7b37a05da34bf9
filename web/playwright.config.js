import { defineConfig } from "@playwright/test";
import { execSync } from "node:child_process";
import process from "node:process";

const port = Number(process.env.PORT ?? 8765);

export default defineConfig({
  testDir: "tests",
  outputDir: "../target/web-tests",
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  webServer: { command: `python3 -m http.server --bind 127.0.0.1 --directory ../target/web ${port}`, port, stderr: "ignore" },
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: { executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim() },
  },
});
