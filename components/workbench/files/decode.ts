const SAMPLE_BYTES = 4000;

function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // With no mark, digits and separators give it away: every other byte is zero.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, i) => i % 2 === side && byte === 0).length);
  if (Math.max(even, odd) < 0.4 * sample.length || Math.min(even, odd) > 0.05 * sample.length) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeAny(bytes: Uint8Array): {text: string; encoding: string} {
  const order = utf16Order(bytes);
  if (order) return {text: new TextDecoder(order).decode(bytes), encoding: "UTF-16"};
  try {
    return {text: new TextDecoder("utf-8", {fatal: true}).decode(bytes), encoding: "UTF-8"};
  } catch {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return {text: new TextDecoder("windows-1252").decode(bytes.subarray(hasMark ? 3 : 0)), encoding: "Windows-1252"};
  }
}

/** The text of a file, with every line ending as \n. */
export function decode(bytes: Uint8Array): {text: string; encoding: string} {
  const {text, encoding} = decodeAny(bytes);
  // Windows programs that write \r\n to a text stream leave \r\r\n.
  return {text: text.includes("\r") ? text.replace(/\r\r\n|\r\n?/g, "\n") : text, encoding};
}

export function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

export function* linesOf(text: string): Generator<string> {
  for (let from = 0; from < text.length;) {
    const end = text.indexOf("\n", from);
    yield text.slice(from, end < 0 ? undefined : end);
    from = end < 0 ? text.length : end + 1;
  }
}
