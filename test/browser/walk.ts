/**
 * Runs in the page, where a step costs a frame and not a round trip. It presses every preset of a figure, moves each
 * control through its ends or options, and nudges each handle. It returns whatever broke or did nothing.
 */
export async function walkFigure(figure, findDefects) {
  const CONTROLS = ".figure-stage :is(input:not([type=number]), select, .control button)";
  const problems = [];
  const all = (selector) => [...figure.querySelectorAll(selector)];
  const html = (selector) =>
    all(selector)
      .map((part) => part.innerHTML)
      .join();
  const picture = () => html(".charts, .scene-sketch, .figure-notes, .figure-outputs");

  // A long run is stopped, as a reader might stop it, once it has drawn something new: 2,000 runs would take many
  // minutes. A lesson's browser.test.ts follows such runs to their end.
  async function settle(what) {
    const [before, began] = [html(".charts"), performance.now()];
    while (figure.ariaBusy === "true") {
      await new Promise((resolve) => setTimeout(resolve, 4));
      const stop = figure.querySelector("progress:not([hidden]) ~ .figure-stop");
      if (stop && performance.now() - began > 300 && html(".charts") !== before) stop.click();
    }
    problems.push(...findDefects(figure).map((defect) => `${figure.id}, ${what}, ${location.search}: ${defect}`));
  }

  function set(control, value) {
    if (control.type === "checkbox" || control.type === "button") return control.click();
    control.value = value;
    for (const name of ["input", "change"]) control.dispatchEvent(new Event(name, {bubbles: true}));
  }

  const reset = all("button").find((button) => button.textContent === "Reset");
  const idle = new Set(all(CONTROLS));
  figure.querySelector(".figure-plot").scrollIntoView({block: "center"});
  reset.click();
  await settle("at rest");

  for (const handle of all(".handle")) {
    const before = handle.ariaValueText;
    handle.focus();
    document.activeElement.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowLeft", shiftKey: true}));
    await settle(handle.ariaLabel);
    if (handle.ariaValueText === before) problems.push(`${figure.id}: ${handle.ariaLabel} ignores the keyboard`);
    reset.click();
    await settle("at rest");
  }

  // A control may show, or matter, only in some presets.
  for (const preset of [reset, ...all(".presets button")]) {
    preset.click();
    await settle(preset.textContent);
    for (const control of [...idle].filter((node) => node.isConnected && node.checkVisibility())) {
      const {type, value, min, max, options = []} = control;
      const values = {
        range: [min, max],
        "select-one": [...options].map((option) => option.value),
        text: [`2 (${value})`],
      }[type] ?? [undefined];
      const pictures = new Set(figure.ariaBusy === "true" ? [] : [picture()]);
      async function look(what) {
        await settle(`${control.name || control.dataset.key} ${what}`);
        pictures.add(picture());
      }
      if (values.length === 1) await look("at first");
      for (const to of values) {
        set(control, to);
        await look(`= ${to}`);
      }
      if (type !== "button") set(control, value);
      // The two ends of an angle's slider look alike.
      if (pictures.size === 1) await look("put back");
      if (pictures.size > 1) idle.delete(control);
    }
  }
  reset.click();
  return [...problems, ...[...idle].map((control) => `${figure.id}: this changes nothing: ${control.outerHTML}`)];
}
