import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 300_000,
    hookTimeout: 120_000,
    isolate: false,
    // The default leaves one core idle, which on two cores is half of them.
    maxWorkers: "100%",
    // Node runs the sources as they are: through Vite's module runner, hot loops are several times slower.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
});
