import {readFileSync} from "node:fs";

/** The examples in docs/library.md. A comment that starts with "→" gives a line that the example prints. */
export function libraryExamples() {
  return [...readFileSync("docs/library.md", "utf8").matchAll(/```ts\n([^]*?)```/g)].map(([, code]) => ({
    code,
    printed: [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line).join("\n"),
  }));
}
