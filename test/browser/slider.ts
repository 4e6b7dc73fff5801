// These run in the page, in any engine, so each uses nothing outside itself.

/** Focuses the first slider. Gives the key that will move it, or null if the page has none. */
export function focusSlider() {
  const slider = [...document.querySelectorAll("main input[type=range]")].find(
    (node) => !node.disabled && node.checkVisibility({visibilityProperty: true}),
  );
  if (!slider) return null;
  slider.scrollIntoView({block: "center"});
  slider.focus();
  return slider.value === slider.max ? "ArrowLeft" : "ArrowRight";
}

/** What the focused slider drives, as markup, or null while that is being computed. */
export function drivenPicture() {
  const root = document.activeElement.closest("figure[data-figure]") ?? document.querySelector("main");
  if (root.getAttribute("aria-busy") === "true" || root.querySelector("observablehq-loading")) return null;
  const parts = root.querySelectorAll(".charts, .figure-notes, .figure-outputs, .observablehq--block, main > p");
  return [...parts].map((part) => part.innerHTML).join();
}
