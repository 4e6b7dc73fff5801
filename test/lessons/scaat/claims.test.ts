import {expect, it} from "vitest";
import {improvesSlightly} from "../../../components/lessons/scaat/claims.js";

it.each([
  [[3.2, 3.3, 3.5, 3.9], true],
  [[3.3, 3.29, 3.5, 3.9], true],
  [[3.66, 3.18, 3.35, 3.88], false],
  [[3.2, 4.5, 3.5, 3.9], false],
  [[2, 3, 4, 5], false],
  [[3, 3, 3, 3], false],
])("judges the trend %j along its whole length", (errors, holds) => expect(improvesSlightly(errors)).toBe(holds));
