import { defineConfig } from "@playwright/test";
import { findBrowser } from "./scripts/browser.ts";

const OFFLINE = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];

export default defineConfig({
  testDir: "test/window",
  testMatch: "*.spec.ts",
  workers: 2,
  projects: [
    { name: "window", testIgnore: "long-runs.spec.ts" },
    // These fill every core and still expect quick answers, so they run last and alone. `--no-deps` runs only them.
    { name: "long runs", testMatch: "long-runs.spec.ts", dependencies: ["window"] },
  ],
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    launchOptions: { executablePath: findBrowser(), args: OFFLINE },
    viewport: { width: 1280, height: 720 },
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
  },
});
