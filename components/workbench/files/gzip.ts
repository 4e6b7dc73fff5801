import CRC32 from "crc-32";
import {Gunzip} from "fflate";
import {INFLATED_CHUNK} from "./archive.js";
import {checkSize, FileError, type Pause} from "./table.js";

/** Each member ends with the checksum and the size of its content, which fflate does not verify. */
const TRAILER_BYTES = 8;

const damaged = (fault: string): FileError =>
  new FileError(`is compressed with gzip, but is damaged or cut short (${fault})`);

function joined(chunks: readonly Uint8Array[], size: number): Uint8Array {
  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

/** The content of all the members, end to end. The sizes that they declare are not trusted. */
export async function gunzip(bytes: Uint8Array, pause: Pause): Promise<Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks: Uint8Array[] = [];
  let total = 0;
  let member = {checksum: 0, size: 0};
  const memberEndsAt = (end: number): boolean =>
    end >= TRAILER_BYTES &&
    end <= bytes.length &&
    view.getInt32(end - TRAILER_BYTES, true) === member.checksum &&
    view.getUint32(end - 4, true) === member.size;

  const inflater = new Gunzip((chunk) => {
    checkSize((total += chunk.length), " once unpacked");
    member = {checksum: CRC32.buf(chunk, member.checksum), size: member.size + chunk.length};
    if (chunk.length > 0) chunks.push(chunk);
  });
  inflater.onmember = (start) => {
    if (!memberEndsAt(start)) throw damaged("a checksum is wrong");
    member = {checksum: 0, size: 0};
  };
  // Some writers pad the file with zeros, which cannot be told from the zeros that end a trailer.
  const filled = bytes.findLastIndex((byte) => byte !== 0) + 1;
  const length = Math.min(filled + TRAILER_BYTES + 1, bytes.length);
  let fault = "its checksum is wrong or missing";
  for (let from = 0; from < length; from += INFLATED_CHUNK) {
    const to = Math.min(from + INFLATED_CHUNK, length);
    try {
      inflater.push(bytes.subarray(from, to), to === length);
    } catch (error) {
      if (error instanceof FileError) throw error;
      fault = (error as Error).message;
      if (to < filled) throw damaged(fault);
      break;
    }
    await pause(from / length);
  }
  for (let end = filled; end <= length; end++) if (memberEndsAt(end)) return joined(chunks, total);
  throw damaged(fault);
}
