import type {Entry} from "./archive.js";
import {decode} from "./decode.js";
import {checkSize, FileError, type Grid, type Pause} from "./table.js";
import {readSheet, unescaped, type Book} from "./xlsx-sheet.js";
import {timeStyleOf} from "./xlsx-times.js";
import {walkXml, type Attributes, type XmlVisitor} from "./xml.js";

export interface Sheets {
  /** Every sheet of cells, with the hidden ones last. */
  readonly names: readonly string[];
  /** Those to try, in order. */
  readonly candidates: readonly {readonly name: string; grid(): Grid}[];
}

interface Listed {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

/** Gives the text of a part by its path, or "" if there is none. */
type Parts = (path: string) => Promise<string>;

const normalised = (path: string): string => path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();

/** The limit holds for all that is unzipped, together. */
function partsOf(entries: readonly Entry[], pause: Pause): Parts {
  const byPath = new Map(entries.map((entry) => [normalised(entry.name), entry]));
  let total = 0;
  return async (path) => {
    const entry = byPath.get(normalised(path));
    if (!entry) return "";
    checkSize((total += entry.size), " once unzipped");
    return decode(await entry.content(() => pause(0))).text;
  };
}

async function visit(xml: string, visitor: XmlVisitor, pause: Pause): Promise<void> {
  if (xml) await walkXml(xml, visitor, () => pause(0));
}

/** The attributes of every element in a small part, under "parent/name". */
async function elementsOf(xml: string, pause: Pause): Promise<(path: string) => Attributes[]> {
  const elements = new Map<string, Attributes[]>();
  function open(name: string, attributes: Attributes, parents: readonly string[]): void {
    const path = `${parents.at(-1)}/${name}`;
    if (!elements.get(path)?.push(attributes)) elements.set(path, [attributes]);
  }
  await visit(xml, {open}, pause);
  return (path) => elements.get(path) ?? [];
}

async function stringsOf(xml: string, pause: Pause): Promise<string[]> {
  const strings: string[] = [];
  let runs = "";
  function close(name: string, text: string, parents: readonly string[]): void {
    // rPh holds a guide to pronunciation.
    if (name === "t" && parents.at(-1) !== "rPh") runs += text;
    if (name !== "si") return;
    strings.push(unescaped(runs));
    runs = "";
  }
  await visit(xml, {close}, pause);
  return strings;
}

async function stylesOf(xml: string, pause: Pause): Promise<Book["styles"]> {
  const elements = await elementsOf(xml, pause);
  const codes = new Map(elements("numFmts/numFmt").map(({numFmtId, formatCode}) => [numFmtId, formatCode]));
  return elements("cellXfs/xf").map(({numFmtId}) => timeStyleOf(Number(numFmtId), codes.get(numFmtId)));
}

async function openBook(part: Parts, pause: Pause): Promise<{book: Book; listed: Listed[]}> {
  const workbook = await elementsOf(await part("xl/workbook.xml"), pause);
  const links = (await elementsOf(await part("xl/_rels/workbook.xml.rels"), pause))("Relationships/Relationship").map(
    ({Id: id, Type: type = "", Target: target = ""}) => ({
      id,
      kind: type.slice(type.lastIndexOf("/") + 1),
      path: target.startsWith("/") ? target : `xl/${target.replace(/^\.\//, "")}`,
    }),
  );
  const linked = (kind: string): Promise<string> =>
    part(links.find((link) => link.kind === kind)?.path ?? `xl/${kind}.xml`);
  const sheetPaths = new Map(links.filter(({kind}) => kind === "worksheet").map(({id, path}) => [id, path]));
  const listed = workbook("sheets/sheet").flatMap(({name = "", state = "visible", ...others}) => {
    const path = sheetPaths.get(Object.entries(others).find(([key]) => key.endsWith(":id"))?.[1]);
    return path ? [{name, path, isHidden: state !== "visible"}] : [];
  });
  const book = {
    strings: await stringsOf(await linked("sharedStrings"), pause),
    styles: await stylesOf(await linked("styles"), pause),
    from1904: workbook("workbook/workbookPr").some(({date1904}) => date1904 === "1" || date1904 === "true"),
  };
  return {book, listed};
}

/** The sheet that is asked for; or else the visible ones, longest first; or, if those are empty, the hidden ones. */
export async function sheetsOf(entries: readonly Entry[], wanted: string | undefined, pause: Pause): Promise<Sheets> {
  const part = partsOf(entries, pause);
  const {book, listed} = await openBook(part, pause);
  const [visible, hidden] = [false, true].map((state) => listed.filter(({isHidden}) => isHidden === state));
  const asked = listed.filter(({name}) => name === wanted);
  for (const group of asked.length > 0 ? [asked] : [visible, hidden]) {
    const candidates = [];
    for (const [i, {name, path, isHidden}] of group.entries()) {
      const xml = await part(path);
      if (!xml) throw new FileError(`is a damaged workbook: the sheet “${name}” is missing`);
      const {length, grid} = await readSheet(xml, book, (done) => pause((i + done) / group.length));
      const format = `xlsx, ${isHidden ? "hidden " : ""}sheet “${name}”`;
      if (length > 0) candidates.push({name, length, grid: () => grid(format)});
    }
    candidates.sort((a, b) => b.length - a.length);
    if (candidates.length > 0) return {names: [...visible, ...hidden].map(({name}) => name), candidates};
  }
  throw new FileError(
    asked.length > 0 ? `has nothing on the sheet “${wanted}”` : "is a workbook with nothing in its cells",
  );
}
