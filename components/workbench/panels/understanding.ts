import {button, element, find, setText} from "../../kit/controls/dom.js";
import type {Report} from "../engine/report.js";
import type {Bench} from "./bench.js";
import type {FileKeeper} from "./files.js";
import {chooseReading} from "./reading-options.js";
import {rebuilder} from "./widgets.js";

const question = (text: string, answers: readonly HTMLElement[]): HTMLElement =>
  element(
    "div",
    {class: "bench-question", role: "group", "aria-label": "A question about the data"},
    element("p", {}, text),
    ...answers,
  );

function questionOnFile({table}: Report, keeper: FileKeeper): HTMLElement[] {
  if (!table?.doubt) return [];
  const {text, option, answers} = table.doubt;
  function answer(value: string): void {
    const file = keeper.files().data;
    if (file) keeper.open("data", {...file, options: {...file.options, [option]: value}});
  }
  return [
    question(
      text,
      Object.entries(answers).map(([value, label]) => button(label, () => answer(value))),
    ),
  ];
}

/** Above the plot: what is being filtered, in one line, and then each guess that the reader should confirm. */
export function mountUnderstanding(figure: HTMLElement, bench: Bench, keeper: FileKeeper): void {
  const [line, questions] = [element("p", {class: "bench-understood"}), element("div")];
  find(figure, ".figure-stage").before(element("div", {role: "status"}, line, questions));
  const rebuild = rebuilder(questions);
  bench.onReport((report) => {
    setText(line, report.series?.understood ?? "Nothing is being filtered. The panel above says why.");
    rebuild([report.table?.doubt, report.doubts], () => [
      ...questionOnFile(report, keeper),
      ...report.doubts.map(({text, answers}) =>
        question(
          text,
          answers.map(({label, patch, isInUse}) =>
            button(
              isInUse ? `${label} (in use)` : label,
              () => chooseReading(bench, patch),
              isInUse ? {class: "primary"} : {},
            ),
          ),
        ),
      ),
    ]);
  });
}
