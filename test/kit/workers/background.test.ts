import {expect, it} from "vitest";
import {inBackground} from "../../../components/kit/workers/background.js";

const workFor = (controller = new AbortController()) => ({signal: controller.signal, progress() {}, partial() {}});

function doubler() {
  const runs = [];
  const task = inBackground({
    keys: ["a"],
    precomputed: {params: {a: 0}, load: async () => "from the build"},
    async compute({a}, {signal}) {
      runs.push(a);
      await new Promise((resolve) => setTimeout(resolve));
      signal.throwIfAborted();
      return 2 * a;
    },
  });
  return {runs, task};
}

it("runs once for figures that ask together, and again only when its own key changes", async () => {
  const {runs, task} = doubler();
  expect(await Promise.all([task({a: 1}, workFor()), task({a: 1, b: 1}, workFor())])).toEqual([2, 2]);
  expect([await task({a: 1, b: 2}, workFor()), await task({a: 2}, workFor())]).toEqual([2, 4]);
  expect(await task({a: 0}, workFor())).toBe("from the build");
  expect(runs).toEqual([1, 2]);
});

it("lets a waiting figure take over a run that was stopped", async () => {
  const {runs, task} = doubler();
  const first = new AbortController();
  const results = Promise.allSettled([first, undefined, undefined].map((owner) => task({a: 3}, workFor(owner))));
  first.abort();
  expect((await results).map(({value}) => value)).toEqual([undefined, 6, 6]);
  expect(runs).toEqual([3, 3]);
});
