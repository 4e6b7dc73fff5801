import {FileError, type Pause} from "./table.js";

/** A file in a zip or a tar. Nothing is unpacked until its content is asked for. */
export interface Entry {
  readonly name: string;
  readonly size: number;
  content(pause: Pause): Promise<Uint8Array> | Uint8Array;
}

/** Small, since each byte may inflate to a thousand before the total can be checked. */
export const INFLATED_CHUNK = 1 << 14;

const MOST_ENTRIES = 10_000;
const HIDDEN = /(?:^|\/)(?:__MACOSX\/|\.(?!\.?\/))/;
const MEDIA = /\.(?:png|jpe?g|gif|bmp|tiff?|webp|heic|svg|mp[34]|m4a|mov|avi|wav|pdf|dae)$/i;

export function checkEntryCount(count: number): void {
  if (count > MOST_ENTRIES) throw new FileError("is an archive of more than 10,000 files");
}

/** Largest first but with pictures and sound last, and without folders or the files that macOS adds. */
export function likeliestFirst(entries: readonly Entry[]): Entry[] {
  const isMedia = ({name}: Entry): number => Number(MEDIA.test(name));
  return entries
    .filter(({name, size}) => size > 0 && !HIDDEN.test(name))
    .sort((a, b) => isMedia(a) - isMedia(b) || b.size - a.size);
}
