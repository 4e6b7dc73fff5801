/** Says how long a fault lasts from the index `start`, and how often it comes back. `steps` is a plural noun. */
export function describeSpell(faulty: readonly boolean[], start: number, steps = "steps"): string {
  const end = faulty.indexOf(false, start);
  if (end < 0) return start === 0 ? `all ${faulty.length} ${steps}` : `all ${faulty.length - start} remaining ${steps}`;
  const later = faulty.slice(end).filter(Boolean).length;
  return `${end - start} ${steps} in a row${later > 0 ? `, and ${later} more later` : ""}`;
}
