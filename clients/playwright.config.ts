import { defineConfig } from "@playwright/test";
import { execFileSync } from "node:child_process";

export default defineConfig({
  testDir: "tests",
  outputDir: "../target/playwright",
  workers: 1,
  timeout: 120_000,
  reporter: "list",
  use: { launchOptions: { executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim() } },
});
