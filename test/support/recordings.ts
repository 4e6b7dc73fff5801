import {readFileSync} from "node:fs";
import {join} from "node:path";

export function readRecording(name, encoding = "utf8") {
  const folder = process.env.RECORDINGS_DIR;
  if (!folder) throw new Error("Set RECORDINGS_DIR to the folder of recordings; see docs/testing.md.");
  return readFileSync(join(folder, name), encoding);
}
