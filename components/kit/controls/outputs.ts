import type {Output} from "../page/spec.js";
import {formatFixed, formatNumber} from "../text/format.js";
import {element, setAttribute, uniqueId} from "./dom.js";
import {writeNumbers} from "./live.js";

/** Adds the headline numbers to `host`, and returns a function that updates them. */
export function outputList<Params, Data>(
  host: HTMLElement,
  outputs: Readonly<Record<string, Output<Params, Data>>>,
): (data: Data, params: Params) => void {
  const updates = Object.entries(outputs).map(([name, {label, unit, digits = 4, decimals, value}]) => {
    // An output announces every change by default, which would drown out the slider being moved.
    const node = element("output", {name, id: uniqueId(), "aria-live": "off"}, "…");
    host.append(element("div", {class: "output"}, element("label", {for: node.id}, label), node));
    const format = (number: number): string =>
      decimals === undefined ? formatNumber(number, digits) : formatFixed(number, decimals);
    return (data: Data, params: Params): void => {
      const number = value(data, params);
      if (number === undefined) node.removeAttribute("data-value");
      else setAttribute(node, "data-value", String(number));
      writeNumbers(
        node,
        number === undefined ? "no result" : `${format(number)}${unit === "°" ? "" : " "}${unit ?? ""}`.trim(),
      );
    };
  });
  return (data, params) => updates.forEach((update) => update(data, params));
}
