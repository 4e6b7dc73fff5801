import {checkEntryCount, type Entry} from "./archive.js";
import {FileError} from "./table.js";

const BLOCK = 512;
const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).split("\0", 1)[0];

export function tarEntries(bytes: Uint8Array): Entry[] {
  const entries: Entry[] = [];
  // A name of over 100 characters comes in an entry of its own, before the file that it names.
  let longName: string | undefined;
  for (let at = 0; at + BLOCK <= bytes.length && bytes[at] !== 0;) {
    const field = (offset: number, length: number): string => textOf(bytes.subarray(at + offset, at + offset + length));
    const [size, type] = [parseInt(field(124, 12), 8), field(156, 1)];
    if (!(size >= 0) || at + BLOCK + size > bytes.length)
      throw new FileError("is a tar archive, but is damaged or cut short");
    const content = bytes.subarray(at + BLOCK, at + BLOCK + size);
    if (type === "L") longName = textOf(content);
    else if (type === "x") longName = /^\d+ path=(.*)$/m.exec(textOf(content))?.[1];
    else {
      const folder = field(257, 6) === "ustar" ? field(345, 155) : "";
      const name = longName ?? (folder && `${folder}/`) + field(0, 100);
      if (type === "0" || type === "") checkEntryCount(entries.push({name, size, content: () => content}));
      longName = undefined;
    }
    at += BLOCK * (1 + Math.ceil(size / BLOCK));
  }
  return entries;
}
