import {SaxesParser} from "saxes";
import {FileError, type Pause} from "./table.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their prefixes. `parents` runs from the root to the element's own parent. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes, parents: readonly string[]): void;
  /** `text` is what the element holds after its last child. */
  close?(name: string, text: string, parents: readonly string[]): void;
}

const CHUNK = 1 << 18;

export async function walkXml(xml: string, {open, close}: XmlVisitor, pause: Pause): Promise<void> {
  const parser = new SaxesParser();
  const parents: string[] = [];
  let text = "";
  parser.on("opentag", ({name: tag, attributes}) => {
    const name = tag.slice(tag.indexOf(":") + 1);
    open?.(name, attributes, parents);
    parents.push(name);
    text = "";
  });
  parser.on("closetag", () => {
    const name = parents.pop() as string;
    close?.(name, text, parents);
    text = "";
  });
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("error", ({message}) => {
    throw new FileError(`is not well-formed XML, at line and column ${message.replace(/\.$/, "")}`);
  });
  const source = xml.trimStart();
  for (let from = 0; from < source.length; from += CHUNK) {
    parser.write(source.slice(from, from + CHUNK));
    await pause(from / source.length);
  }
  parser.close();
}
