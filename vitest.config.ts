import {defineConfig} from "vitest/config";

export default defineConfig({
  test: {
    // The browser tests spend much of their time waiting for frames, so even two cores have room for two.
    maxWorkers: 2,
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/browser/**", "test/recordings/**"],
          testTimeout: 60_000,
        },
      },
      {
        test: {
          name: "browser",
          include: ["test/browser/**/*.test.ts"],
          globalSetup: "test/browser/serve.ts",
          testTimeout: 240_000,
          hookTimeout: 120_000,
          expect: {poll: {timeout: 20_000}},
        },
      },
      {test: {name: "recordings", include: ["test/recordings/**/*.test.ts"]}},
    ],
  },
});
