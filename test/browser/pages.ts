import {readFileSync} from "node:fs";
import {join} from "node:path";
import {filesUnder} from "../../tools/page-files.js";
import {DIST} from "../../tools/paths.js";

const read = (path) => readFileSync(join(DIST, path), "utf8");
const attachments = (path) => read(path).split("FileAttachment").length;

/** Every page of the built site, so that a new one is tested without being listed. The slow ones come first. */
export const pages = filesUnder(DIST, ".html")
  .filter((path) => !path.startsWith("_"))
  .sort((a, b) => attachments(b) - attachments(a));
export const pagesWithFigures = pages.filter((path) => read(path).includes("data-figure="));
