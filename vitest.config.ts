import {defineConfig} from "vitest/config";

const EVERY_CONTROL = "test/browser/every-control.test.ts";
const inBrowser = {
  globalSetup: "test/browser/serve.ts",
  testTimeout: 240_000,
  hookTimeout: 120_000,
  expect: {poll: {timeout: 20_000}},
};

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
      {test: {...inBrowser, name: "browser", include: ["test/browser/**/*.test.ts"], exclude: [EVERY_CONTROL]}},
      {test: {...inBrowser, name: "controls", include: [EVERY_CONTROL]}},
      {test: {name: "recordings", include: ["test/recordings/**/*.test.ts"]}},
    ],
  },
});
