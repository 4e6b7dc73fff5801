import type {Claim, Verdict} from "../experiments/claims.js";
import {allClaims, type Results} from "../experiments/reproductions.js";
import {formatShort} from "../figures/format.js";
import {element, find} from "./dom.js";

const HEADINGS = ["Claim", "Published", "Ours", "Verdict", "What we chose"];
const MARKS: Record<Verdict, string> = {
  Reproduces: "agrees",
  "Matched by choice": "chosen",
  Differs: "differs",
  "Not tested": "untested",
  "Needs their hardware": "hardware",
};

/** Our value follows the published one in its notation and, beyond three, in its digits. */
function describeOurs({ours, published}: Claim): string {
  if (!ours) return "–";
  const digits = /\d\.\d{4}/.test(published) ? 5 : /0\.9\d\d/.test(published) ? 4 : 3;
  const [values, unit] = ours;
  const format = (value: number): string =>
    value >= 1e4 && /\de\d/.test(published) ? value.toExponential(1).replace("+", "") : formatShort(value, digits);
  return [values].flat().map(format).join(", ") + (/^([%°]|$)/.test(unit) ? unit : ` ${unit}`);
}

/** Keeps a line from breaking inside "fig. 4" or "2 ± 1". */
const unbroken = (text: string): string =>
  text.replace(/\b(fig\.|eq\.|table) /g, "$1\u00a0").replaceAll(" ± ", "\u00a0±\u00a0");

function row(claim: Claim): HTMLElement {
  const href = `./${claim.link.replace(/^[\w-]+/, "$&.html")}`;
  const cells = [
    element("a", {href}, unbroken(claim.claim)),
    unbroken(claim.published),
    describeOurs(claim),
    element("span", {class: `verdict verdict-${MARKS[claim.verdict]}`}, claim.verdict),
    claim.chosen,
  ];
  return element("tr", {}, ...cells.map((cell, i) => element("td", {"data-label": HEADINGS[i]}, cell)));
}

/** Fills the reproductions page from results that were computed when the site was built. */
export async function showClaims(files: {[Name in keyof Results]: {json(): Promise<Results[Name]>}}): Promise<void> {
  const host = find(document, "#claims");
  try {
    const loaded = await Promise.all(Object.entries(files).map(async ([name, file]) => [name, await file.json()]));
    const sources = allClaims(Object.fromEntries(loaded) as Results);
    const claims = sources.flatMap((source) => source.claims);
    const [agree, chosen, differ, hardware] = Object.keys(MARKS).map(
      (verdict) => claims.filter((claim) => claim.verdict === verdict).length,
    );
    host.replaceChildren(
      element(
        "p",
        {},
        `Of ${claims.length} claims, ${agree} reproduce, ${chosen} match because we chose the setting so, ${differ} differ, and ${hardware} need the authors’ hardware.`,
      ),
      element(
        "table",
        {},
        element("thead", {}, element("tr", {}, ...HEADINGS.map((heading) => element("th", {scope: "col"}, heading)))),
        ...sources.map(({title, claims: some}) =>
          element(
            "tbody",
            {},
            element("tr", {}, element("th", {colspan: HEADINGS.length, scope: "rowgroup"}, title)),
            ...some.map(row),
          ),
        ),
      ),
    );
  } catch (error) {
    host.replaceChildren(
      element(
        "p",
        {role: "alert"},
        `The results could not be loaded: ${error instanceof Error ? error.message : error}`,
      ),
    );
  }
  host.setAttribute("aria-busy", "false");
}
