import {isBelow, isWellBelow, measured, near, verdictOf, type Claim, type Published} from "../../kit/claims/claims.js";
import {defaults} from "../../kit/parameters/parameters.js";
import {turnBetween} from "../../math/quaternion.js";
import {mean, rootMeanSquare} from "../../math/statistics.js";
import {norm} from "../../math/vector.js";
import {runPose, type Consistency} from "./experiment.js";
import {DEGREE, FRAME_EVERY, parameters, type Params} from "./world.js";

// Drews, Kry, Forbes and Verbrugge's tablet.

/** Like theirs, this filter has the pose-change gate, and is shown as it stood when the last image was taken. */
const standard: Params = {...defaults(parameters), carry: false, gate: "change"};
const LINK = "pose-estimation?carry=false&gate=change#figure-delay";
const SIMULATED = "Ours is simulated, with their gate, and with a noise, a speed and a delay that we chose.";

function jitterClaim(): Claim {
  const frames = runPose({...standard, speed: 0, outliers: 0}).moments.filter((_, k) => k % FRAME_EVERY === 0);
  const jitters = (["vision", "filtered"] as const).map(
    (key) => rootMeanSquare(frames.slice(1).map((now, k) => norm(turnBetween(frames[k][key].q, now[key].q)))) / DEGREE,
  );
  return {
    claim: "The jitter of the camera, and of the filter (VI)",
    published: "the filter’s is significantly less",
    ours: [jitters, "°"],
    verdict: verdictOf(isWellBelow(jitters[1], jitters[0])),
    chosen: "The RMS turn between frames, on a simulated tablet held level, with no wild frames.",
    isMain: true,
    link: "pose-estimation?carry=false&gate=change&speed=0&outliers=0#figure-reality",
  };
}

export function tabletClaims(): Claim[] {
  const runs = [20, standard.speed, 150].map((speed) => runPose({...standard, speed}));
  const {visionMae, filterMae, moments} = runs[1];
  const largest = (["visionError", "filterError"] as const).map((key) =>
    Math.max(...moments.map((moment) => moment[key])),
  );
  const ratios = runs.map((run) => run.filterMae / run.visionMae);
  const doubts = moments.map(({sigmas}) => norm(sigmas.slice(0, 3)));
  const sawtooth = mean(moments.slice(1).map(({frame}, k) => Number(doubts[k + 1] < doubts[k] === !!frame?.accepted)));
  const hardware = {verdict: "Needs their hardware", chosen: SIMULATED, link: LINK} as const;
  return [
    {
      claim: "Mean attitude error of the camera, and of the filter (fig. 3)",
      published: "8.4°, 4.9°",
      ours: [[visionMae, filterMae], "°"],
      ...hardware,
      isMain: true,
    },
    {claim: "Their largest errors (V)", published: "33°, 14°", ours: [largest, "°"], ...hardware},
    {
      claim: "The filter beats the camera in many kinds of motion (V)",
      published: "a lower mean error",
      ours: [ratios, "of the camera’s"],
      verdict: verdictOf(ratios.every((ratio) => isBelow(ratio, 1))),
      chosen: "A simulated tablet with their gate, turning at 20, 60 and 150°/s. We chose its noise and its delay.",
      isMain: true,
      link: LINK,
    },
    {
      claim: "The attitude’s σ grows with each prediction, and drops at each correction (fig. 5)",
      published: "grows, then drops",
      ours: [100 * sawtooth, "% of steps"],
      verdict: verdictOf(sawtooth > 0.95),
      chosen: "A simulated tablet with their gate; to hold at 95% of steps.",
      link: "pose-estimation?gate=change#figure-envelope",
    },
    jitterClaim(),
    measured(
      "Time for the predictions and correction of one frame, without finding the marker (VI)",
      "about 3.5 ms",
      "pose-estimation",
    ),
  ];
}

function consistencyClaim({curve, runs}: Consistency): Claim {
  return {
    claim: "The filter is consistent (V)",
    published: "passes a 95% test in most trials",
    ours: [mean(curve), "NEES, of 9"],
    verdict: near(mean(curve), 9, 1 / 6),
    chosen: `The mean over ${runs} runs of a simulated tablet, with the sign mended and our chi-square gate. It is told the true noise, which they had to tune.`,
    isMain: true,
    link: "pose-estimation#figure-consistency",
  };
}

export const published: Published<Consistency> = {
  text: {id: "pose", title: "Drews, Kry, Forbes and Verbrugge: pose estimation"},
  loader: "pose-estimation-consistency",
  claims: (consistency) => [...tabletClaims(), consistencyClaim(consistency)],
};
