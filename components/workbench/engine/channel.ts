export interface Channel {
  readonly name: string;
  readonly unit: string;
  /** One for each time. NaN where a reading is missing. */
  readonly values: Float64Array;
  /** 360 or 2π for an angle, and otherwise 0. */
  readonly period: number;
}
