// Runs on every page: mends the accessibility of Framework's page shell, and shows progress on the course map.
import {element} from "./dom.js";
import {createProgress} from "./progress.js";

document.documentElement.lang = "en-GB";

// A page with no figure has nothing to embed.
if (!document.querySelector("figure")) document.documentElement.classList.remove("is-embedded");

// Framework forbids zooming on phones.
document.querySelector("meta[name=viewport]")?.setAttribute("content", "width=device-width, initial-scale=1");

// Its close button is a label directly inside a list.
const close = document.querySelector("#observablehq-sidebar-close");
close?.parentElement?.prepend(element("li", {class: "sidebar-close-item"}, close));

document.querySelector("#observablehq-sidebar")?.setAttribute("aria-label", "Lessons");
document.querySelector("#observablehq-sidebar-toggle")?.setAttribute("aria-label", "Show the list of lessons");
document.querySelector("#observablehq-search input")?.setAttribute("aria-label", "Search the course");
document.querySelector("#observablehq-footer nav")?.setAttribute("aria-label", "Previous and next lesson");

// A box that scrolls sideways must be reachable by keyboard. One that fits would be a wasted tab stop.
const scrollers = new ResizeObserver((entries) => {
  for (const {target} of entries) {
    if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
    else target.removeAttribute("tabindex");
  }
});
document.querySelectorAll("pre, .equation, .table-box").forEach((box) => scrollers.observe(box));

const progress = createProgress();
for (const slot of document.querySelectorAll<HTMLElement>("[data-progress]")) {
  const count = progress.solved(slot.dataset.progress ?? "").length;
  if (count > 0) slot.textContent = `${count} ${count === 1 ? "exercise" : "exercises"} solved`;
}
