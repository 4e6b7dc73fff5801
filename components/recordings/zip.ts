import CRC32 from "crc-32";
import {Unzip, UnzipInflate, unzipSync} from "fflate";
import {ArgumentError} from "../math/errors.js";
import {checkSize, FileError, type Pause} from "./table.js";

export interface Entry {
  readonly name: string;
  readonly size: number;
}

/** Small, since each byte may inflate to a thousand before the total can be checked. */
const CHUNK = 1 << 14;

function damaged(error: unknown): never {
  if (error instanceof ArgumentError) throw error;
  throw new FileError(`is a zip archive, but is damaged or encrypted (${(error as Error).message})`);
}

/** The files in an archive, largest first, without those that macOS adds. Nothing is inflated. */
export function entriesOf(bytes: Uint8Array): Entry[] {
  const entries: Entry[] = [];
  function list({name, originalSize: size}: {name: string; originalSize: number}): false {
    if (entries.push({name, size}) > 10_000) throw new FileError("is an archive of more than 10,000 files");
    return false;
  }
  try {
    unzipSync(bytes, {filter: list});
  } catch (error) {
    damaged(error);
  }
  return entries
    .filter(({name, size}) => size > 0 && !/(^|\/)(__MACOSX|\.)/.test(name.replace("/.rels", "")))
    .sort((a, b) => b.size - a.size);
}

/** fflate verifies no checksum, and gives none. Each lies 16 bytes into a directory entry, which begins "PK" 1 2. */
function declaredChecksums(bytes: Uint8Array): Set<number> {
  const [view, checksums] = [new DataView(bytes.buffer, bytes.byteOffset, bytes.length), new Set<number>()];
  for (let at = bytes.indexOf(0x50); at >= 0 && at + 20 <= bytes.length; at = bytes.indexOf(0x50, at + 1))
    if (view.getUint32(at) === 0x504b0102) checksums.add(view.getInt32(at + 16, true));
  return checksums;
}

/** An archive may lie about its sizes, so each file is stopped as soon as it outgrows the size declared for it. */
export async function inflate(
  bytes: Uint8Array,
  wanted: readonly Entry[],
  pause: Pause,
): Promise<Map<string, Uint8Array>> {
  checkSize(
    wanted.reduce((total, {size}) => total + size, 0),
    " once unzipped",
  );
  const files = new Map(wanted.map(({name, size}) => [name, new Uint8Array(size)]));
  const whole = new Set<string>();
  const unzip = new Unzip((file) => {
    const target = files.get(file.name);
    let filled = 0;
    if (!target) return;
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      if (filled + chunk.length > target.length) throw new Error("a file is larger than the archive says");
      target.set(chunk, filled);
      filled += chunk.length;
      if (isLast && filled === target.length) whole.add(file.name);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let from = 0; from < bytes.length && whole.size < files.size; from += CHUNK) {
    try {
      unzip.push(bytes.subarray(from, from + CHUNK), from + CHUNK >= bytes.length);
    } catch (error) {
      damaged(error);
    }
    await pause(from / bytes.length);
  }
  if (whole.size < files.size) damaged(new Error("a file is cut short"));
  const checksums = declaredChecksums(bytes);
  for (const [name, content] of files)
    if (!checksums.has(CRC32.buf(content))) damaged(new Error(`the checksum of ${name} is wrong`));
  return files;
}
