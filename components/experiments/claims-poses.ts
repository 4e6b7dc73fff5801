import {BEACON_SIZE} from "../filters/scaat.js";
import {sequence} from "../math/vector.js";
import {BEACONS} from "../models/hiball.js";
import {near, NOTHING, verdictOf, type Claim} from "./claims.js";
import {defaults} from "./parameters.js";
import {runPose} from "./pose-estimation.js";
import {parameters as poseParameters} from "./pose-world.js";
import {runHere, scoresOf} from "./scaat-race.js";
import {parameters as scaatParameters, runBatch, runTrial, settlingTime} from "./scaat.js";

// The claims about the tablet and the ceiling tracker that need a run of their own.

export function tabletClaims(): Claim[] {
  const {visionMae, filterMae, moments} = runPose({...defaults(poseParameters), carry: false});
  const largest = (["visionError", "filterError"] as const).map((key) =>
    Math.max(...moments.map((moment) => moment[key])),
  );
  const [verdict, chosen, link] = [
    "Needs their hardware",
    "Ours is simulated, with a chosen speed and delay.",
    "pose-estimation?carry=false#figure-delay",
  ] as const;
  return [
    {
      claim: "Mean attitude error of the camera, and of the filter (fig. 3)",
      published: "8.4°, 4.9°",
      ours: [[visionMae, filterMae], "°"],
      verdict,
      chosen,
      link,
    },
    {claim: "Their largest errors (V)", published: "33°, 14°", ours: [largest, "°"], verdict, chosen, link},
    {
      claim: "Time to process one frame (VI)",
      published: "3.5 ms",
      verdict,
      chosen: "Not repeated.",
      link: "pose-estimation",
    },
  ];
}

export async function ceilingClaims(): Promise<Claim[]> {
  const standard = defaults(scaatParameters);
  const settled = sequence(9, (i) => settlingTime(runTrial({params: {...standard, seed: i + 1}, order: "turn"}))).sort(
    (a, b) => a - b,
  )[4];
  const race = {seed: 1, walk: 0, seconds: 30, pace: 1, together: 10, stretch: 30_000, recorded: 0};
  const errors = scoresOf(await runHere({...race, methods: [10, "plain", "calibrated"]})).map(({reported}) => reported);
  const slowest = (0.5 / 30) * 100;
  const bytes = BEACONS * 8 * (BEACON_SIZE + 9);
  return [
    {
      claim: "From a cold start it converges (4.2)",
      published: "in under 100 sightings",
      ours: [settled, "sightings"],
      verdict: verdictOf(settled < 100),
      chosen: "A start 0.5 m out; the median time to 2 mm.",
      link: "scaat#figure-trial",
    },
    {
      claim: "With simultaneous sightings: Collinearity, SCAAT, autocalibration (4.3)",
      published: "SCAAT is still better",
      ours: [errors, "mm"],
      verdict: verdictOf(Math.max(errors[1], errors[2]) < errors[0]),
      chosen: "Ten at once, for 30 s.",
      link: "scaat?together=true#figure-walk",
    },
    {
      claim: "The speed that moves 0.5 mm in 30 ms (2.1)",
      published: "about 1.5 cm/s",
      ours: [slowest, "cm/s"],
      verdict: near(slowest, 1.5),
      chosen: NOTHING,
      link: "scaat?N=15&sightTime=2&solveTime=0#figure-batch",
    },
    {
      claim: "How far a fast wrist moves while a tracker of the day gathers its readings (2.1)",
      published: "2 to 6 cm",
      ours: [(runBatch(standard).latency * standard.speed) / 10, "cm"],
      verdict: "Needs their hardware",
      chosen: "Ten sightings and a solution, of 1 ms each.",
      link: "scaat#figure-batch",
    },
    {
      claim: "Storage for 3,000 beacon filters (3.2.2)",
      published: "504,000 bytes",
      ours: [bytes, "bytes"],
      verdict: near(bytes, 504_000, 0),
      chosen: "Counting a Q for each, which we do not store.",
      link: "scaat#figure-ceiling",
    },
    {
      claim: "Time for a step, and answers a second (4.4)",
      published: "100 µs, 700",
      verdict: "Needs their hardware",
      chosen: "Not repeated.",
      link: "scaat#figure-batch",
    },
  ];
}
