/** What a cell means under each of two conventions. NaN where it breaks one. */
export type Readings = readonly [number, number];

export interface WrittenNumber {
  readonly kind: "number";
  /** With a decimal point, and with a decimal comma. */
  readonly readings: Readings;
  readonly unit: string;
}

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const MAY_BE_GROUPED = /^[-+]?[1-9]\d{0,2}\.\d{3}$/;
const DRESSED = /^([-+]?)([$€£]?) ?([-+]?)([.,]?\d(?:[\d.,' ]*\d)?)(e[-+]?\d+)? ?([%°µ€£a-z][°a-z/²³]{0,7})?$/i;
const WITH_POINT = /^(\d*|[1-9]\d{0,2}(?:(?:,\d\d)*(?:,\d{3})+|(?:[' ]\d{3})+))(?:\.(\d+))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[' ]\d{3})+))(?:,(\d+))?$/;

const finite = (value: number): number => (Number.isFinite(value) ? value : NaN);

/** Undoes typographic and full-width characters, and the accountant's (5) and 5- for −5. */
function inAscii(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–]/g, "-")
    .replace(/\s/g, " ")
    .replaceAll("’", "'")
    .replace(/^\((.+)\)$|^(.*\d)-$/, "-$1$2");
}

/** Reads a number that may have either decimal mark, grouped thousands, and a unit or currency. */
export function readNumber(text: string): WrittenNumber | undefined {
  if (PLAIN.test(text) && !(text[text.length - 4] === "." && MAY_BE_GROUPED.test(text))) {
    const value = Number(text);
    return Number.isFinite(value)
      ? {kind: "number", readings: [value, text.includes(".") ? NaN : value], unit: ""}
      : undefined;
  }
  const match = DRESSED.exec(inAscii(text));
  if (!match) return undefined;
  const [, sign, currency, laterSign, digits, exponent = "", unit = ""] = match;
  const [point, comma] = [WITH_POINT, WITH_COMMA].map((pattern) => {
    const [, whole, fraction = ""] = pattern.exec(digits) ?? [];
    if (whole === undefined || (exponent && /\D/.test(whole))) return NaN;
    return finite(Number(`${sign}${laterSign}${whole.replace(/\D/g, "")}.${fraction}${exponent}`));
  });
  return Number.isNaN(point) && Number.isNaN(comma)
    ? undefined
    : {kind: "number", readings: [point, comma], unit: currency + unit};
}
