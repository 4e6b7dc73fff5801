const withMinus = (text: string): string => text.replaceAll("-", "−");

/** Rounds to significant digits, keeping trailing zeros so that a changing number keeps its width. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) throw new RangeError(`${value} was about to be shown to the reader.`);
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-4 || size >= 1e6) return withMinus(value.toExponential(digits - 1).replace("+", ""));
  return withMinus(size >= 10 ** digits - 0.5 ? value.toFixed(0) : value.toPrecision(digits));
}

/** As formatNumber, without trailing zeros: for ticks and for values that somebody chose. */
export function formatShort(value: number, digits = 4): string {
  return formatNumber(value, digits)
    .replace(/(\.\d*?)0+(?=e|$)/, "$1")
    .replace(/\.(?=e|$)/, "");
}

export function formatFixed(value: number, decimals: number): string {
  if (!(Math.abs(value) < 1e6)) return formatNumber(value);
  return withMinus(value.toFixed(decimals).replace(/^-(?=[0.]+$)/, ""));
}

export function formatPercent(share: number, decimals = 0): string {
  return `${formatFixed(100 * share, decimals)}%`;
}

/** Brackets a negative number, for use after an operator. */
export function operand(text: string): string {
  return text.startsWith("−") ? `(${text})` : text;
}
