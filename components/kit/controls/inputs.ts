import {
  describeProblem,
  parseValue,
  type ChoiceParameter,
  type NumberParameter,
  type Parameter,
  type TextParameter,
} from "../parameters/parameters.js";
import type {Store} from "../parameters/store.js";
import {button, element, messageArea, uniqueId} from "./dom.js";
import {sliderScale} from "./slider-scale.js";

function caption(parameter: Parameter, id: string): HTMLLabelElement {
  const [letter, subscript] = (parameter.kind === "number" && parameter.symbol?.split("_")) || [];
  const symbol = letter && element("var", {}, letter, subscript && element("sub", {}, subscript));
  return element("label", {for: id}, parameter.label, symbol && " ", symbol);
}

const BOX_CHARACTERS = 8;

/** Short enough for the box, which would hide an exponent. The store keeps the exact value until the reader types another. */
function boxText(value: number, {integer}: Pick<NumberParameter, "integer">, digits = 5): string {
  if (integer) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const isLong = rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e6);
  const text = isLong ? rounded.toExponential().replace("+", "") : String(rounded);
  return text.length > BOX_CHARACTERS && digits > 2 ? boxText(value, {integer}, digits - 1) : text;
}

/** Good values apply as they are typed. A bad one is reported only when the reader has finished with it. */
function numberBox(store: Store, key: string, parameter: NumberParameter, host: HTMLElement): HTMLInputElement {
  const [min, max] = parameter.limits ?? parameter.range;
  const box = element("input", {
    type: "number",
    id: uniqueId(),
    name: key,
    min,
    max,
    step: parameter.odd ? 2 : parameter.integer ? 1 : "any",
  });
  const report = messageArea(host, "alert", "control-problem");
  let shown: number | undefined;
  box.addEventListener("input", () => {
    const {value, problem} = parseValue(parameter, box.value);
    if (problem) return;
    shown = value as number;
    report();
    store.set({[key]: value});
  });
  box.addEventListener("change", () => {
    const written = box.value;
    const parsed = parseValue(parameter, written, store.values()[key]);
    store.set({[key]: parsed.value});
    if (!parsed.problem) return;
    box.value = boxText(parsed.value as number, parameter);
    report(
      written
        ? describeProblem(parameter.label, written, parsed)
        : `${parameter.label} needs a number. Using ${parsed.value}.`,
    );
  });
  store.subscribe((values) => {
    if (values[key] === shown) return;
    shown = values[key] as number;
    box.value = boxText(shown, parameter);
    report();
  });
  return box;
}

function slider(store: Store, key: string, parameter: NumberParameter): HTMLElement {
  const {min, max, step, toValue, toPosition} = sliderScale(parameter);
  const host = element("div", {class: "control control-number"});
  const box = numberBox(store, key, parameter, host);
  const range = element("input", {
    type: "range",
    min,
    max,
    step,
    "data-key": key,
    "aria-label": `${parameter.label}, slider`,
  });
  range.addEventListener("input", () => store.set({[key]: toValue(range.valueAsNumber)}));
  let shown: number | undefined;
  store.subscribe((values) => {
    if (values[key] === shown) return;
    shown = values[key] as number;
    range.valueAsNumber = toPosition(shown);
    range.setAttribute("aria-valuetext", `${boxText(shown, parameter)} ${parameter.unit ?? ""}`.trim());
  });
  const label = caption(parameter, box.id);
  if (parameter.unit) label.append(" ", element("span", {class: "unit"}, `(${parameter.unit})`));
  host.append(label, range, box);
  return host;
}

function seedPicker(store: Store, key: string, parameter: NumberParameter): HTMLElement {
  const host = element("div", {class: "control control-number"});
  const box = numberBox(store, key, parameter, host);
  const next = (): void => store.set({[key]: ((store.values()[key] as number) + 1) % (parameter.range[1] + 1)});
  host.append(caption(parameter, box.id), button("New noise", next), box);
  return host;
}

function menu(store: Store, key: string, parameter: ChoiceParameter): HTMLElement {
  const options = Object.entries(parameter.options).map(([value, text]) => element("option", {value}, text));
  const select = element("select", {id: uniqueId(), name: key}, ...options);
  select.addEventListener("change", () => store.set({[key]: select.value}));
  store.subscribe((values) => {
    if (select.value !== values[key]) select.value = values[key] as string;
  });
  return element("div", {class: "control control-wide"}, caption(parameter, select.id), select);
}

function checkbox(store: Store, key: string, parameter: Parameter): HTMLElement {
  const box = element("input", {type: "checkbox", id: uniqueId(), name: key});
  box.addEventListener("change", () => store.set({[key]: box.checked}));
  store.subscribe((values) => (box.checked = values[key] as boolean));
  return element("div", {class: "control control-toggle"}, box, caption(parameter, box.id));
}

function textBox(store: Store, key: string, parameter: TextParameter): HTMLElement {
  const box = element(parameter.multiline ? "textarea" : "input", {
    type: parameter.multiline ? undefined : "text",
    id: uniqueId(),
    name: key,
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
  });
  const host = element("div", {class: "control control-wide"}, caption(parameter, box.id), box);
  const report = messageArea(host, "alert", "control-problem");
  let shown: string | undefined;
  box.addEventListener("input", () => {
    // Text that is too long stays in the box to be shortened; a maxlength would cut a paste without a word.
    const {value, problem} = parseValue(parameter, box.value);
    report(problem && `This text ${problem}, so it has not been used.`);
    if (!problem) store.set({[key]: (shown = value as string)});
  });
  store.subscribe((values) => {
    if (values[key] === shown) return;
    box.value = shown = values[key] as string;
    report();
  });
  return host;
}

/** A labelled native input for one parameter. Any number of them can share a key, and they stay in step. */
export function control(store: Store, key: string): HTMLElement {
  const parameter = store.declaration[key];
  switch (parameter.kind) {
    case "number":
      return parameter.purpose === "seed" ? seedPicker(store, key, parameter) : slider(store, key, parameter);
    case "choice":
      return menu(store, key, parameter);
    case "toggle":
      return checkbox(store, key, parameter);
    case "text":
      return textBox(store, key, parameter);
  }
}
