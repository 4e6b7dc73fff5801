import {readFileSync} from "node:fs";
import {expect, it} from "vitest";
import {readQuery} from "../../components/kit/page/link.js";
import {liveRoutes, loadLesson} from "../support/lessons.js";

// A link holds only what differs from the defaults, so released defaults are as much a promise as the keys.
// Add to released.json as lessons grow. Changing or removing an entry breaks readers' links and progress.
const released = JSON.parse(readFileSync("test/lessons/released.json", "utf8"));

it("lists every lesson", () => expect(Object.keys(released).sort()).toEqual([...liveRoutes].sort()));

it.each(Object.entries(released))("keeps the keys, defaults, outputs and exercises of %s", async (route, promised) => {
  const {parameters, figures, exercises = {}} = await loadLesson(route);
  expect(readQuery(parameters, "").values).toMatchObject(promised.defaults);
  expect(Object.values(figures).flatMap(({outputs = {}}) => Object.keys(outputs))).toEqual(
    expect.arrayContaining(promised.outputs),
  );
  expect(Object.keys(exercises)).toEqual(expect.arrayContaining(promised.exercises));
});

it.each([
  ["position-fixes", "poor-fix", 2],
  ["voltage", "noisier-meter", 1],
  ["gaussians", "twins", 1],
  ["state-space", "one-sensor", 0],
  ["noise", "longer-memory", 1],
  ["tuning", "both-larger", 0],
  ["smoothing", "widest", 1],
  ["numerics", "more-readings", 1],
  ["sigma-points", "sharp-range", 1],
  ["extended", "better-camera", 1],
  ["hand-tracking", "no-prediction", 1],
  ["particles", "sharper", 1],
  ["state-decomposition", "unrelated", 2],
  ["acoustic-tracking", "low-notes", 1],
  ["unit-circle", "long-axis", 2],
  ["sensor-fusion", "larger-bias", 1],
  ["head-tracking", "divide-only", 2],
  ["pose-estimation", "slower", 1],
  ["scaat", "same-beacon", 1],
  ["multiple-models", "too-late", 2],
])("in %s, the filter agrees with the worked solution of %s", async (route, id, option) => {
  const {parameters, exercises} = await loadLesson(route);
  expect(exercises[id].answer({...readQuery(parameters, "").values, ...exercises[id].setting})).toBe(option);
});

it.each([
  ["voltage", "steady-gain", 0.5],
  ["gaussians", "attic", 1.5],
  ["state-space", "velocity-gain", 4 / 6],
  ["noise", "kick", 1 - Math.exp(-0.2)],
  ["extended", "one-update", 8.4],
  ["particles", "effective", 1 / 0.36],
  ["state-decomposition", "count", 61],
  ["acoustic-tracking", "points", 113],
  ["tuning", "index", 0.5],
  ["sensor-fusion", "twice", 2],
  ["head-tracking", "half-angle", 0.5],
  ["pose-estimation", "fastest", 75],
  ["scaat", "rate", 50],
  ["numerics", "three-digits", 0.2],
  ["sigma-points", "five-points", (2 + Math.cos(Math.sqrt(0.75))) / 3],
])("in %s, the filter reaches the worked answer of %s", async (route, id, worked) => {
  const {parameters, exercises} = await loadLesson(route);
  expect(exercises[id].answer(readQuery(parameters, "").values)).toBeCloseTo(worked, 12);
});
