import {copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {FONTS, PACKAGES} from "./paths.js";

const TYPEFACES = [
  {name: "source-serif-4", sheets: ["wght.css", "wght-italic.css"]},
  {name: "source-sans-3", sheets: ["wght.css", "wght-italic.css"]},
  {name: "source-code-pro", sheets: ["wght.css"]},
];

function typefaceRules({name, sheets}: (typeof TYPEFACES)[number]): string {
  const folder = join(PACKAGES, "@fontsource-variable", name);
  copyFileSync(join(folder, "LICENSE"), join(FONTS, `${name}-LICENSE.txt`));
  const faces = sheets.flatMap((sheet) => readFileSync(join(folder, sheet), "utf8").match(/@font-face {[^}]+}/g) ?? []);
  return faces
    .filter((face) => /-(latin|latin-ext|greek)-wght/.test(face))
    .join("\n")
    .replace(/\.\/files\/([\w-]+\.woff2)/g, (_, file: string) => {
      copyFileSync(join(folder, "files", file), join(FONTS, file));
      return file;
    });
}

function katexRules(): string {
  const folder = join(PACKAGES, "katex", "dist");
  copyFileSync(join(folder, "..", "LICENSE"), join(FONTS, "katex-LICENSE.txt"));
  for (const file of readdirSync(join(folder, "fonts")).filter((name) => name.endsWith(".woff2"))) {
    copyFileSync(join(folder, "fonts", file), join(FONTS, file));
  }
  return readFileSync(join(folder, "katex.min.css"), "utf8")
    .replace(/,url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, "")
    .replaceAll("url(fonts/", "url(");
}

/** Gathers the fonts, their licences and one stylesheet in src/fonts. Framework's CSS bundler cannot follow a font URL. */
export function copyFonts(): void {
  mkdirSync(FONTS, {recursive: true});
  writeFileSync(join(FONTS, "fonts.css"), [...TYPEFACES.map(typefaceRules), katexRules()].join("\n"));
}
