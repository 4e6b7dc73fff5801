import {expect, it} from "vitest";
import {panelsToCsv} from "../../../components/kit/charts/export.js";
import {ellipseHandles} from "../../../components/kit/charts/gaussians.js";
import {horizontal, label, line} from "../../../components/kit/charts/marks.js";
import {domainFor, logDomainFor} from "../../../components/kit/charts/panel.js";
import {formatFixed, formatNumber, formatShort} from "../../../components/kit/text/format.js";
import {correlated} from "../../../components/math/gaussian.js";
import {expectClose} from "../../support/numeric.js";

it("rounds numbers for reading, and refuses to show NaN", () => {
  expect([0, -0.37727, 3.392e-5, 999.6, 12345.6, 2e6].map((value) => formatNumber(value))).toEqual([
    "0",
    "−0.377",
    "3.39e−5",
    "1000",
    "12346",
    "2.00e6",
  ]);
  expect([100, 1.5, 1e-5, 1e10, 0.1].map((value) => formatShort(value))).toEqual(["100", "1.5", "1e−5", "1e10", "0.1"]);
  expect(formatFixed(-1e-17, 3)).toBe("0.000");
  expect(() => formatNumber(NaN)).toThrow("NaN");
});

it("keeps an axis still until a value leaves it", () => {
  expect(domainFor([0, 8], [1, 7.9])).toEqual([0, 8]);
  expect([8.1, 9.9].map((value) => domainFor([0, 8], [value]))).toEqual([
    [0, 10],
    [0, 10],
  ]);
  expectClose(logDomainFor([0.01, 1], [0, 0.002, 30]).map(Math.log10), [-3, 2]);
});

it("leaves an ellipse as it is when a handle is put back where it was", () => {
  const handles = ellipseHandles("e", "estimate", correlated([1, 2], [3, 0.5], -0.6), 2, {
    mean: (x) => x,
    shape: ({sigmas, correlation}) => [...sigmas, correlation],
  });
  expectClose(
    handles.map(({at, move}) => move(at)),
    [
      [3, 0.5, -0.6],
      [3, 0.5, -0.6],
      [1, 2],
    ],
  );
});

it("exports named series at full precision, with text kept as text", () => {
  const marks = [
    line("truth", [[1, -1 / 3]], {name: "=cmd, x"}),
    horizontal("truth", 2, {name: "level"}),
    line("truth", [[0, 0]]),
    label("truth", [0, 0], "a"),
  ];
  expect(panelsToCsv([{title: "T", x: {label: "k"}, y: {label: "V"}, marks}]).split("\n")).toEqual([
    "panel,series,x axis,y axis,part,x,y,z",
    'T,"\'=cmd, x",k,V,0,1,-0.3333333333333333,',
    "T,level,k,V,0,,2,",
    "T,level,k,V,0,,2,",
    "",
  ]);
});
