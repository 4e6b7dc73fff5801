import {readFileSync} from "node:fs";
import {join} from "node:path";
import {PACKAGES} from "../paths.js";

/** What lies behind Framework's `d3`, `Plot`, `html`, `svg`, `Inputs`, `tex` and `FileAttachment(…).csv()`. */
export const BUILT_INS = ["d3", "@observablehq/plot", "htl", "isoformat", "katex", "d3-dsv"];
/** `penguins`, `aapl` and the other tables in Framework's manual. */
export const SAMPLE_DATA = "@observablehq/sample-datasets";

/** The folder where Framework looks for `npm:NAME`, in its cache and on the site. */
export function npmFolder(name: string): string {
  const {version} = JSON.parse(readFileSync(join(PACKAGES, name, "package.json"), "utf8")) as {version: string};
  return `/_npm/${name}@${version}`;
}

export const npmModule = (name: string): string => `${npmFolder(name)}/_esm.js`;
