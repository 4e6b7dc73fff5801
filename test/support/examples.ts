import {readFileSync} from "node:fs";

/** The examples in the library's manual. A comment that starts with "→" gives a line that the example prints. */
export function libraryExamples() {
  const manual = ["library", "tracker"].map((page) => readFileSync(`docs/${page}.md`, "utf8")).join("\n");
  return [...manual.matchAll(/```ts\n([^]*?)```/g)].map(([, code]) => ({
    code,
    printed: [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line).join("\n"),
  }));
}
