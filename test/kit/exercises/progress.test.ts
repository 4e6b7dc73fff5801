import {expect, it} from "vitest";
import {createProgress} from "../../../components/kit/exercises/progress.js";

function storageHolding(text = null) {
  const storage = {text, getItem: () => storage.text, setItem: (_, value) => (storage.text = value)};
  return storage;
}

it("opens version 1 as released, and adds to it", () => {
  const storage = storageHolding('{"version":1,"solved":{"voltage":["chase"],"retired":["old"]}}');
  createProgress(() => storage).record("voltage", "third-step");
  expect(JSON.parse(storage.text)).toEqual({version: 1, solved: {voltage: ["chase", "third-step"], retired: ["old"]}});
});

it("keeps what another tab recorded", () => {
  const storage = storageHolding();
  const [first, second] = [createProgress(() => storage), createProgress(() => storage)];
  first.record("voltage", "a");
  second.record("voltage", "b");
  expect(first.solved("voltage")).toEqual(["a", "b"]);
});

it.each(['{"version":2,"solved":{}}', "not json", "null", '{"version":1,"solved":{"voltage":3}}'])(
  "leaves %s untouched, and still works",
  (text) => {
    const storage = storageHolding(text);
    const progress = createProgress(() => storage);
    progress.record("voltage", "a");
    expect([progress.solved("voltage"), storage.text]).toEqual([["a"], text]);
  },
);
