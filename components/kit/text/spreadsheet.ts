/** A spreadsheet would run a cell that starts like a formula; the apostrophe keeps it text. */
export function asText(cell: string): string {
  return /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
}
