// Runs every figure of every lesson, without a browser, over everything that a link may hold.
import {readFileSync} from "node:fs";
import fc from "fast-check";
import {describe, expect, it, vi} from "vitest";
import {keyOf} from "../../components/kit/page/spec.js";
import {defaults} from "../../components/kit/parameters/parameters.js";
import {formatNumber} from "../../components/kit/text/format.js";
import {loadLessons} from "../support/lessons.js";

const runJob = async (job, input) => (await job.load())(input);

// Figures share jobs, and a job's result depends on its input alone.
const results = new Map();
async function runOnce(job, input) {
  const key = JSON.stringify([job.module, job.name, input]);
  if (results.size > 200) results.clear();
  if (!results.has(key)) results.set(key, await runJob(job, input));
  return results.get(key);
}

// The first batch alone: enough to exercise a job, in a fraction of the time.
vi.mock("../../components/kit/workers/pool.js", () => ({
  runInPool: async (job, inputs) => [await runOnce(job, inputs[0])],
  runAside: runOnce,
  foldInPool: async (job, _, inputAt, __, add) => add(await runOnce(job, inputAt(0))),
  async runInTurn(job, next, _, onSome) {
    const outputs = [await runJob(job, next([]))];
    onSome(outputs);
    return outputs;
  },
}));

const work = {signal: new AbortController().signal, progress() {}, partial() {}};

function extremes(parameter) {
  if (parameter.kind === "number") return [...new Set([...parameter.range, ...(parameter.limits ?? [])])];
  if (parameter.kind === "choice") return Object.keys(parameter.options);
  return parameter.kind === "toggle" ? [true, false] : ["", "1/0", "log(a)", "exp(exp(9 a))", "0"];
}

/** The names of the live values that a figure's block of the page shows. */
function slotsOf(route, id) {
  const block = readFileSync(`src/${route}.md`, "utf8").split(`::: figure ${id}\n`)[1].split("\n:::")[0];
  return [...block.matchAll(/(?:\{\{|\\live\{)(\w+)/g)].map(([, name]) => name);
}

async function render(figure, params, slots) {
  const data = await figure.compute(params, work);
  const live = figure.live?.(data, params) ?? {};
  return {
    panels: figure.view.describe(data, params),
    live: slots.map((name) => live[name]),
    outputs: Object.values(figure.outputs ?? {}).map(({value}) => value(data, params)),
    words: [figure.warning?.(data, params), figure.player?.describe(data, params)],
  };
}

function expectShowable(values) {
  for (const value of Object.values(values))
    expect(typeof value === "number" ? formatNumber(value) : value).not.toMatch(/NaN|Infinity|undefined/);
}

function expectDrawable({panels, live, outputs, words}) {
  for (const {title, x, y, marks, handles = []} of panels) {
    for (const {
      domain: [low, high],
      log,
    } of [x, y])
      expect(Number.isFinite(high - low) && high > low && (!log || low > 0), `${title}: ${low} to ${high}`).toBe(true);
    const points = [
      ...marks.flatMap((mark) => (mark.kind === "label" ? [mark.at] : mark.paths.flat())),
      ...handles.map(({at}) => at),
    ];
    expect(
      points.some((point) => point.some(Number.isNaN)),
      `${title} has a NaN`,
    ).toBe(false);
  }
  expectShowable([...live, ...words.filter(Boolean)]);
  for (const value of outputs) expect(Number.isFinite(value) || (value === undefined && !!words[0])).toBe(true);
}

describe.each(await loadLessons())("%s", (route, lesson) => {
  const {parameters, figures} = lesson;
  const standard = defaults(parameters);
  // Another seed than the default, so that figures with build-time data compute it too.
  const base = "seed" in standard ? {...standard, seed: standard.seed + 1} : standard;

  it("fills its prose at every extreme", () => {
    for (const [key, parameter] of Object.entries(parameters)) {
      for (const value of extremes(parameter)) expectShowable(lesson.live?.({...standard, [key]: value}) ?? {});
    }
  });

  describe.each(Object.entries(figures))("figure %s", (id, figure) => {
    const slots = slotsOf(route, id);
    const keys = [
      ...(figure.controls ?? []).map(keyOf),
      ...(figure.inherits ?? []),
      ...(figure.player ? [figure.player.key] : []),
    ];

    it("can be drawn at each extreme, and at random combinations of them", async () => {
      const singles = keys.flatMap((key) => extremes(parameters[key]).map((value) => ({[key]: value})));
      const mixed = fc.record(
        Object.fromEntries(keys.map((key) => [key, fc.constantFrom(base[key], ...extremes(parameters[key]))])),
      );
      for (const setting of [...singles, ...fc.sample(mixed, {seed: 1, numRuns: 25})]) {
        try {
          expectDrawable(await render(figure, {...base, ...setting}, slots));
        } catch (cause) {
          throw new Error(`with ${JSON.stringify(setting)}`, {cause});
        }
      }
    });

    it("depends on no parameter that it does not declare", async () => {
      // A measured time differs from one run to the next.
      const steady = slots.filter((name) => !name.startsWith("timed_"));
      const picture = async (params) =>
        JSON.stringify(await render(figure, params, steady), (_, value) =>
          typeof value === "number" ? Number(value.toFixed(8)) : value,
        );
      const before = await picture(base);
      for (const key of Object.keys(parameters).filter((key) => !keys.includes(key))) {
        const value = extremes(parameters[key]).find((candidate) => candidate !== base[key]);
        expect((await picture({...base, [key]: value})) === before, key).toBe(true);
      }
    });
  });
});
