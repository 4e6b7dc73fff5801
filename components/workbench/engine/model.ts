import type {Gaussian} from "../../math/gaussian.js";
import type {Vector} from "../../math/vector.js";
import type {ProcessModel, SensorModel} from "../../tracker/model.js";
import type {Equations} from "./setup.js";

/** What the tracker is given. The sensor reads a whole row. */
export interface Model {
  /** The belief just before the first row. */
  readonly start: Gaussian;
  readonly process: ProcessModel;
  readonly sensor: SensorModel;
}

export interface Quantity {
  readonly name: string;
  readonly unit: string;
}

export interface Constant extends Quantity {
  readonly label: string;
  /** Its value until the reader sets or fits it. */
  readonly initial: number;
  /** Set if it appears only in Q, or only in R. Those are what "Fit" adjusts. */
  readonly noise?: "Q" | "R";
}

/** A model whose constants are still to be chosen. */
export interface Family {
  readonly states: readonly Quantity[];
  readonly constants: readonly Constant[];
  /** For each output, the state that it reads directly, if it does. */
  readonly readsState: readonly (number | undefined)[];
  /** The first formula that is not linear in the states. */
  readonly nonlinearPart?: string;
  /** Why there are no Jacobians. */
  readonly slopeProblem?: string;
  with(values: Vector): Model;
  /** The same model as formulas. */
  equations(values: Vector): Equations;
}

export const writeConstants = (constants: readonly Quantity[], values: Vector): string =>
  constants.map(({name}, i) => `${name} = ${values[i]}`).join("\n");
