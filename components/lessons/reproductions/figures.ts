import {NOTHING, type Claim, type Source, type Verdict} from "../../kit/claims/claims.js";
import {element, find} from "../../kit/controls/dom.js";
import {formatShort} from "../../kit/text/format.js";
import {mainClaims, tally} from "./tally.js";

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
  const digits = /\.\d*[1-9]\d{3}/.test(published) ? 5 : /0\.9\d\d/.test(published) ? 4 : 3;
  const [values, unit] = ours;
  const format = (value: number): string =>
    value >= 1e4 && /\de\d/.test(published) ? value.toExponential(1).replace("+", "") : formatShort(value, digits);
  return [values].flat().map(format).join(", ") + (/^([%°]|$)/.test(unit) ? unit : ` ${unit}`);
}

/** Keeps a line from breaking inside "fig. 4" or "2 ± 1". */
const unbroken = (text: string): string =>
  text.replace(/\b(fig\.|eq\.|table) /g, "$1\u00a0").replaceAll(" ± ", "\u00a0±\u00a0");

const claimLink = ({claim, link}: Claim): HTMLElement =>
  element("a", {href: `./${link.replace(/^[\w-]+/, "$&.html")}`}, unbroken(claim));

const badge = (verdict: Verdict): HTMLElement => element("span", {class: `verdict verdict-${MARKS[verdict]}`}, verdict);

const pickedNote = ({picked}: Claim): HTMLElement | undefined =>
  picked ? element("p", {class: "picked"}, element("strong", {}, "Chosen from several. "), picked) : undefined;

function mainClaim(claim: Claim): HTMLElement {
  const value = (name: string, text: string): HTMLElement[] => [element("dt", {}, name), element("dd", {}, text)];
  return element(
    "li",
    {},
    badge(claim.verdict),
    element("p", {class: "statement"}, claimLink(claim)),
    element("dl", {}, ...value("Published", unbroken(claim.published)), ...value("Ours", describeOurs(claim))),
    element("div", {class: "setting"}, claim.chosen !== NOTHING && element("p", {}, claim.chosen), pickedNote(claim)),
  );
}

function summary(source: Source): HTMLElement {
  const rest = element("a", {href: `#claims-${source.id}`}, `All ${source.claims.length} rows`);
  return element(
    "section",
    {},
    element("header", {}, element("h3", {}, source.title), rest),
    element("ul", {}, ...mainClaims(source).map(mainClaim)),
  );
}

function counts(sources: readonly Source[]): HTMLElement {
  const found = (Object.keys(MARKS) as Verdict[]).filter((verdict) => tally(sources, verdict) > 0);
  return element(
    "div",
    {class: "tally"},
    element("p", {}, `Of ${sources.flatMap(mainClaims).length} main claims`),
    element(
      "ul",
      {},
      ...found.map((verdict) =>
        element("li", {}, element("strong", {}, String(tally(sources, verdict))), " ", badge(verdict)),
      ),
    ),
  );
}

function row(claim: Claim): HTMLElement {
  const cells = [
    [claimLink(claim)],
    [unbroken(claim.published)],
    [describeOurs(claim)],
    [badge(claim.verdict)],
    [claim.chosen, pickedNote(claim)],
  ];
  return element("tr", {}, ...cells.map((cell, i) => element("td", {"data-label": HEADINGS[i]}, ...cell)));
}

function table({id, title, claims}: Source): HTMLElement {
  return element(
    "table",
    {id: `claims-${id}`},
    element("caption", {}, title),
    element("thead", {}, element("tr", {}, ...HEADINGS.map((heading) => element("th", {scope: "col"}, heading)))),
    element("tbody", {}, ...claims.map(row)),
  );
}

/** Fills the reproductions page from results that were computed when the site was built. */
export async function showClaims(load: () => Promise<readonly Source[]>): Promise<void> {
  const [main, every] = ["#main-claims", "#claims"].map((selector) => find(document, selector));
  try {
    const sources = await load();
    main.replaceChildren(counts(sources), ...sources.map(summary));
    every.replaceChildren(...sources.map(table));
    // The browser went to the link's place before these were filled, which has moved or made it.
    document.getElementById(location.hash.slice(1))?.scrollIntoView();
  } catch (error) {
    const cause = error instanceof Error ? error.message : error;
    main.replaceChildren(element("p", {role: "alert"}, `The results could not be loaded: ${cause}`));
  }
  for (const host of [main, every]) host.setAttribute("aria-busy", "false");
}
