import {element, setText, uniqueId} from "../../kit/controls/dom.js";
import {writeNumbers} from "../../kit/controls/live.js";
import {formatNumber} from "../../kit/text/format.js";

export interface Headline {
  readonly label: string;
  /** Undefined hides it. */
  readonly value: number | undefined;
  readonly unit?: string;
  readonly text?: string;
}

/** Headline numbers whose labels and units, unlike a lesson's, depend on the data. */
export function headlines<Name extends string>(
  host: HTMLElement,
  names: readonly Name[],
): (values: Record<Name, Headline>) => void {
  const parts = names.map((name) => {
    const output = element("output", {name, id: uniqueId(), "aria-live": "off"});
    const label = element("label", {for: output.id});
    return {name, output, label, box: element("div", {class: "output"}, label, output)};
  });
  return (values) => {
    const shown = parts.filter(({name}) => Number.isFinite(values[name].value));
    if (shown.length !== host.children.length || shown.some(({box}) => !box.isConnected))
      host.replaceChildren(...shown.map(({box}) => box));
    for (const {name, output, label} of shown) {
      const {value = NaN, unit = "", text = formatNumber(value, 4)} = values[name];
      setText(label, values[name].label);
      output.dataset.value = String(value);
      writeNumbers(output, `${text} ${unit}`.trim());
    }
  };
}
