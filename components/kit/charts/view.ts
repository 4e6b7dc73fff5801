import type {Panel} from "./panel.js";

/** The picture inside a figure. It is made once and redrawn in place, so a drag survives every update. */
export interface Picture<Params, Data> {
  draw(data: Data, params: Params): void | Promise<void>;
  /** What is on show, for the data download. */
  panels(): readonly Panel<Params>[];
}

export interface View<Params, Data> {
  /** `change` reports what the reader did to the picture, as new parameter values. */
  create(host: HTMLElement, change: (patch: Partial<Params>) => void): Picture<Params, Data>;
  /** What it would draw, with no DOM. The tests sweep every parameter through this. */
  describe(data: Data, params: Params): readonly Panel<Params>[];
}
