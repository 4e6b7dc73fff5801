import CRC32 from "crc-32";
import {Inflate, strFromU8} from "fflate";
import {checkEntryCount, INFLATED_CHUNK, type Entry} from "./archive.js";
import {checkSize, FileError, type Pause} from "./table.js";

// fflate's own readers of zips verify no checksum, and take the files of a stored workbook for those of the archive
// around it. So the directory is read here, and fflate inflates.

interface Listing {
  readonly name: string;
  readonly flags: number;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly headerAt: number;
}

const MARKS = {listing: 0x504b0102, end: 0x504b0506, wideLocator: 0x504b0607};
const FLAGS = {encrypted: 1, utf8: 1 << 11};
const METHODS = {stored: 0, deflated: 8};
const [END_BYTES, LONGEST_COMMENT, LISTING_BYTES, HEADER_BYTES] = [22, 0xffff, 46, 30];
/** Zip64 puts this in place of a number, and the number in an extra field. */
const SEE_EXTRA = 0xffffffff;

const damaged = (fault: string): FileError => new FileError(`is a zip archive, but is damaged (${fault})`);
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const wideAt = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function findDirectory(view: DataView): {count: number; start: number} {
  let end = view.byteLength - END_BYTES;
  const earliest = Math.max(end - LONGEST_COMMENT, 0);
  while (end >= earliest && view.getUint32(end) !== MARKS.end) end--;
  if (end < earliest) throw damaged("its end is missing");
  if (end < 20 || view.getUint32(end - 20) !== MARKS.wideLocator)
    return {count: view.getUint16(end + 10, true), start: view.getUint32(end + 16, true)};
  const wideEnd = wideAt(view, end - 12);
  return {count: wideAt(view, wideEnd + 32), start: wideAt(view, wideEnd + 48)};
}

function listingsOf(bytes: Uint8Array): Listing[] {
  const view = viewOf(bytes);
  const {count, start} = findDirectory(view);
  checkEntryCount(count);
  let at = start;
  return Array.from({length: count}, () => {
    if (view.getUint32(at) !== MARKS.listing) throw damaged("its list of files is broken");
    const [flags, method, nameBytes, extraBytes, commentBytes] = [8, 10, 28, 30, 32].map((offset) =>
      view.getUint16(at + offset, true),
    );
    const extraAt = at + LISTING_BYTES + nameBytes;
    let wide = extraAt;
    while (wide + 4 <= extraAt + extraBytes && view.getUint16(wide, true) !== 1)
      wide += 4 + view.getUint16(wide + 2, true);
    let widened = 0;
    const [size, packedSize, headerAt] = [24, 20, 42]
      .map((offset) => view.getUint32(at + offset, true))
      .map((value) => (value === SEE_EXTRA ? wideAt(view, wide + 4 + 8 * widened++) : value));
    const name = strFromU8(bytes.subarray(at + LISTING_BYTES, extraAt), !(flags & FLAGS.utf8));
    const checksum = view.getInt32(at + 16, true);
    at = extraAt + extraBytes + commentBytes;
    return {name, flags, method, checksum, size, packedSize, headerAt};
  });
}

/** An archive may lie about its sizes, so a file is stopped as soon as it outgrows the size declared for it. */
async function inflate(packed: Uint8Array, size: number, pause: Pause): Promise<Uint8Array> {
  const content = new Uint8Array(size);
  let filled = 0;
  const inflater = new Inflate((chunk) => {
    if (filled + chunk.length > size) throw new Error("a file is larger than the archive says");
    content.set(chunk, filled);
    filled += chunk.length;
  });
  for (let from = 0; from < packed.length; from += INFLATED_CHUNK) {
    try {
      inflater.push(packed.subarray(from, from + INFLATED_CHUNK), from + INFLATED_CHUNK >= packed.length);
    } catch (error) {
      throw damaged((error as Error).message);
    }
    await pause(from / packed.length);
  }
  return content.subarray(0, filled);
}

async function contentOf(bytes: Uint8Array, listing: Listing, pause: Pause): Promise<Uint8Array> {
  const {name, flags, method, checksum, size, packedSize, headerAt} = listing;
  if (flags & FLAGS.encrypted) throw new FileError("is a zip with a password; unpack it first");
  if (!Object.values(METHODS).includes(method))
    throw new FileError("is a zip that is compressed by a method other than Deflate; unpack it first");
  checkSize(size, " once unzipped");
  if (headerAt + HEADER_BYTES > bytes.length) throw damaged(`${name} is missing`);
  const view = viewOf(bytes);
  const start = headerAt + HEADER_BYTES + view.getUint16(headerAt + 26, true) + view.getUint16(headerAt + 28, true);
  const packed = bytes.subarray(start, start + packedSize);
  const content = method === METHODS.stored ? packed : await inflate(packed, size, pause);
  if (content.length !== size) throw damaged(`${name} is not of the size that the archive says`);
  if (CRC32.buf(content) !== checksum) throw damaged(`the checksum of ${name} is wrong`);
  return content;
}

export function zipEntries(bytes: Uint8Array): Entry[] {
  try {
    return listingsOf(bytes).map((listing) => ({
      name: listing.name,
      size: listing.size,
      content: (pause) => contentOf(bytes, listing, pause),
    }));
  } catch (error) {
    throw error instanceof RangeError ? damaged("its list of files points past its end") : error;
  }
}
