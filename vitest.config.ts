import {defineConfig} from "vitest/config";
import {nativeCore} from "./test/support/native-core.js";

const inBrowser = {
  globalSetup: "test/browser/serve.ts",
  maxConcurrency: 2,
  testTimeout: 240_000,
  hookTimeout: 120_000,
  expect: {poll: {timeout: 20_000}},
};
/** The suites that need the built site, each in a folder of test/. */
const SITE_SUITES = ["browser", "recordings", "python"];

export default defineConfig({
  test: {
    // The browser tests spend much of their time waiting for frames, so even two cores have room for two.
    maxWorkers: 2,
    projects: [
      {
        plugins: [nativeCore()],
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: [...SITE_SUITES, "install"].map((name) => `test/${name}/**`),
          testTimeout: 180_000,
          // Filters make many short-lived arrays, and a larger nursery collects them less often.
          execArgv: ["--max-semi-space-size=32"],
        },
      },
      {test: {name: "install", include: ["test/install/**/*.test.ts"], testTimeout: 900_000, hookTimeout: 120_000}},
      ...SITE_SUITES.map((name) => ({test: {...inBrowser, name, include: [`test/${name}/**/*.test.ts`]}})),
    ],
  },
});
