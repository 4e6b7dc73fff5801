import {firstLines, splitStamp} from "./serial-stamps.js";

// A sketch may put marks round each line, so that its receiver can tell where one begins: "<1,2>" or "$1 2;".

/** Each holds the content as its group. In round brackets one number alone is an accountant's negative. */
const FRAMES = [
  /<([^<>\n]*)>/,
  /\(([^()\n,;]+(?:[,;][^()\n,;]+)+)\)/,
  /\{([-+\d.][^{}\n:"]*)\}/,
  /\$([^$;\n]+);/,
  /\/\*([^*\n]*)\*\//,
];

/** The text without its frames, if most lines with a digit are wholly framed. Frames that share a line get one each. */
export function withoutFrames(text: string): string {
  const lines = firstLines(text)
    .filter((line) => /\d/.test(line))
    .map((line) => splitStamp(line.trim())[1].trim());
  const frame = FRAMES.find(({source}) => {
    const whole = new RegExp(`^(?:${source} ?)+$`);
    return lines.filter((line) => whole.test(line)).length > lines.length / 2;
  });
  if (!frame) return text;
  return text.replace(new RegExp(`${frame.source} ?(?=(.?))`, "g"), (_, content: string, next: string) =>
    next.trim() ? `${content}\n` : content,
  );
}
