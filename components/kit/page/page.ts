import {button, element, find} from "../controls/dom.js";
import type {Declaration} from "../parameters/parameters.js";
import {createStore, type Store} from "../parameters/store.js";
import {mirrorInAddressBar, queryInAddress} from "./address-bar.js";
import {applyEmbed} from "./embed.js";
import {readQuery} from "./link.js";

let claimed = false;

/** The preview server patches a page when its source is edited. The state is in the address, so then just reload. */
export function claimPage(): HTMLElement | undefined {
  if (claimed) return void location.reload();
  claimed = true;
  const main = find(document, "main");
  new MutationObserver(() => location.reload()).observe(main, {childList: true});
  return main;
}

function showLinkProblems(problems: readonly string[]): void {
  const notice = element(
    "div",
    {class: "link-notice", role: "alert"},
    element("p", {}, "Part of this link could not be used as written."),
    element("ul", {}, ...problems.map((problem) => element("li", {}, problem))),
    button("Dismiss", () => notice.remove()),
  );
  document.body.append(notice);
}

/** A store that starts from the address, and keeps the address current. */
export function storeFromLink(declaration: Declaration): Store {
  const {values, problems} = readQuery(declaration, queryInAddress());
  const store = createStore(declaration, values);
  const allProblems = [...problems, ...applyEmbed(store)];
  if (allProblems.length > 0) showLinkProblems(allProblems);
  mirrorInAddressBar(store);
  // Following a link that differs only after "#" loads nothing by itself.
  addEventListener("hashchange", () => location.hash.startsWith("#?") && location.reload());
  return store;
}
