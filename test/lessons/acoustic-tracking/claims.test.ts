import {expect, it} from "vitest";
import {acousticClaims} from "../../../components/lessons/acoustic-tracking/claims.js";

it("does not judge the acoustic orientation, even if it happens to match", () => {
  const tracks = [1.1, 1.2, 2, 1.9].map((mrad) => ({
    meanPositionError: 0.0019,
    positionRmse: Math.hypot(0.0019, 0.001),
    meanRotationError: mrad / 1000,
    rotationRmse: Math.hypot(mrad, 1.6) / 1000,
    milliseconds: 1,
  }));
  const inUnit = (unit) => acousticClaims(tracks).filter(({ours}) => ours?.[1] === unit);
  expect(inUnit("mrad").map(({verdict}) => verdict)).toEqual(Array(10).fill("Not tested"));
  expect(inUnit("mm").map(({verdict, picked}) => picked && verdict)).toEqual(Array(4).fill("Matched by choice"));
});
