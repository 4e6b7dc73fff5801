import type {Refresher} from "../page/refresh.js";
import {button, element, setAttribute, setText} from "./dom.js";

/** A progress bar and a button that stops the work. Returns a function that shows a share done, or hides both. */
export function progressBar(host: HTMLElement, refresher: () => Refresher): (done: number | undefined) => void {
  const bar = element("progress", {max: 1, hidden: "", "aria-label": "Progress of the computation"});

  function setStopped(stopped: boolean): void {
    host.classList.toggle("is-stopped", stopped);
    setText(toggle, stopped ? "Stopped. Run again" : "Stop");
  }

  function onClick(): void {
    if (bar.hidden) return refresher().restart();
    refresher().stop();
    bar.hidden = true;
    setStopped(true);
  }

  const toggle = button("Stop", onClick, {class: "figure-stop", hidden: ""});
  host.append(bar, toggle);
  return (done) => {
    if (done === undefined && toggle.hidden) return;
    for (const node of [bar, toggle]) node.toggleAttribute("hidden", done === undefined);
    // In hundredths, since each change costs a frame.
    setAttribute(bar, "value", String(Math.ceil(100 * (done ?? 0)) / 100));
    setStopped(false);
  };
}
