export function isPortable(path: string): boolean;
export function objectionTo(from: string, to: string): string | undefined;
