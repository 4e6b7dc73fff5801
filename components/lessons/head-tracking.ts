import {inBackground} from "../controls/background.js";
import {foldInPool, runInPool} from "../controls/pool.js";
import {figuresFor, type Lesson, type LiveValues} from "../controls/spec.js";
import {variants} from "../experiments/head-filters.js";
import {addRun, LOST_ABOVE, noRuns, PUBLISHED, tabulate, type Table} from "../experiments/head-table.js";
import {chosenTurn, FRAME, parameters, runFlight, type Flight, type Params} from "../experiments/head-tracking.js";
import {defaults} from "../experiments/parameters.js";
import {formatFixed, formatNumber} from "../figures/format.js";
import {flightView, healthView, quaternionView, tableView} from "../figures/head-tracking.js";
import {mean} from "../math/statistics.js";
import {distance, scaled} from "../math/vector.js";

const figure = figuresFor<Params>();
const standard = defaults(parameters);
const flightKeys = ["variant", "base", "landmarks", "seed"] as const;
const usesBase = {key: "base", when: ({variant}: Params) => variant !== "multiplicative"} as const;

const fly = inBackground<Params, Flight>({
  keys: flightKeys,
  compute: async (params, work) => (await runInPool("headFlight", [params], work))[0],
});
const meanNees = ({moments}: Pick<Flight, "moments">): number => mean(moments.map(({nees}) => nees[0]));
const brief = (value?: number, digits = 3): string =>
  value === undefined ? "–" : value < 1000 ? formatNumber(value, digits) : value.toExponential(1).replace("+", "");

const neesFrom = (moments: Flight["moments"], first: number): string =>
  brief(moments.length > first ? meanNees({moments: moments.slice(first)}) : undefined);

function explainLoss(flight: Flight): string | undefined {
  if (flight.problem) return `The filter stops at frame ${flight.moments.length + 1}: ${flight.problem}.`;
  const lost = flight.moments.findIndex(({nees}) => nees[0] > LOST_ABOVE);
  if (meanNees(flight) <= LOST_ABOVE) return undefined;
  return `At frame ${lost + 1} the NEES passes ${LOST_ABOVE}. This method has left P too small, so the filter trusts an estimate that is wrong.`;
}

function tableNumbers({runs, excluded, rows}: Table): LiveValues {
  const cells = variants.flatMap((variant) => {
    const {means, median, lost} = rows[variant];
    const beside = (i: number): string =>
      [brief(means[i]), ...(PUBLISHED[variant] ? [`(${brief(PUBLISHED[variant][i], 2)})`] : [])].join(" ");
    return [
      ...[0, 1, 2, 3, 4, 5].map((i) => [`${variant}${i}`, beside(i)]),
      [`${variant}Median`, brief(median)],
      [`${variant}Lost`, String(lost)],
    ];
  });
  return {
    ...Object.fromEntries(cells),
    runs: String(runs),
    excluded20: String(excluded[0]),
    excluded100: String(excluded[1]),
  } as LiveValues;
}

const quaternionNumbers = ({q}: ReturnType<typeof chosenTurn>): LiveValues =>
  Object.fromEntries(q.map((value, i) => [`q${"xyzw"[i]}`, formatFixed(value, 2)]));

/** `precomputed` is the table at the default setting, which the build makes with the same code. */
export function headTracking(precomputed: () => Promise<Table>): Lesson<typeof parameters> {
  return {
    route: "head-tracking",
    parameters,
    figures: {
      flight: figure<Flight>({
        compute: fly,
        view: flightView,
        controls: ["viewpoint", "landmarks", "seed"],
        inherits: ["variant", "base"],
        player: {
          key: "frame",
          speed: 15,
          describe: ({moments, truths}, {frame}) =>
            `${formatFixed(frame * FRAME, 1)} s: ${moments[frame - 1] ? `the position is off by ${formatNumber(100 * distance(moments[frame - 1].estimate.slice(0, 3), truths[frame - 1].slice(0, 3)), 2)} cm.` : "the filter has stopped."}`,
        },
        warning: explainLoss,
      }),
      quaternion: figure({
        compute: chosenTurn,
        view: quaternionView,
        controls: ["angle", "lean", "length"],
        presets: [
          {label: "A quarter turn", values: {angle: 90}},
          {label: "A whole turn", values: {angle: 360}},
          {label: "Too long", values: {angle: 130, length: 1.2}, breaks: true},
        ],
        live: quaternionNumbers,
      }),
      health: figure<Flight>({
        compute: fly,
        view: healthView,
        controls: ["variant", usesBase, "landmarks", "seed"],
        presets: [
          {label: "Two-step", values: {}},
          {label: "Divide only", values: {variant: "displOffNoP"}},
          {label: "Pseudo-observation", values: {variant: "pseudoLinOff"}, breaks: true},
          {label: "Multiplicative", values: {variant: "multiplicative"}},
        ],
        live: ({moments}) => ({nees: neesFrom(moments, 0), later: neesFrom(moments, 1 / FRAME)}),
        warning: explainLoss,
      }),
      table: figure<Table>({
        compute: inBackground<Params, Table>({
          keys: ["runs", "base", "landmarks", "seed"],
          precomputed: {params: standard, load: precomputed},
          async compute({runs, base, landmarks, seed}, work) {
            const totals = noRuns();
            await foldInPool(
              "headRun",
              runs,
              (run) => ({params: {...standard, base, landmarks, seed}, run}),
              work,
              (scores) => {
                addRun(totals, scores);
                // Redrawing after every run would take an eighth of two cores from the workers.
                if (totals.runs === 1 || totals.runs % 8 === 0) work.partial(tabulate(totals));
              },
            );
            return tabulate(totals);
          },
        }),
        view: tableView,
        controls: ["runs", "base", "landmarks", "variant", "seed"],
        outputs: {
          twoStepNees: {
            label: "Two-step: mean NEES (13 is honest)",
            digits: 3,
            value: ({rows}) => rows.projUnsOff.means.at(0),
          },
        },
        live: tableNumbers,
        warning: ({rows}) =>
          rows.projUnsOff.means.length > 0 ? undefined : "The two-step filter has not yet finished a run that counts.",
      }),
      opposite: figure({
        compute: chosenTurn,
        view: quaternionView,
        controls: ["angle"],
        inherits: ["lean", "length"],
        live: quaternionNumbers,
      }),
    },
    exercises: {
      "divide-only": {
        kind: "choice",
        figure: "health",
        setting: {variant: "displOffNoP"},
        answer(params) {
          const nees = meanNees(runFlight(params));
          return nees < 11 ? 0 : nees < 16 ? 1 : 2;
        },
      },
      "half-angle": {
        kind: "number",
        label: "w",
        tolerance: 0.01,
        answer: () => chosenTurn({...standard, angle: 120}).q[3],
      },
      opposite: {
        kind: "target",
        setting: {angle: 90},
        free: ["angle"],
        example: {angle: 450},
        assess(params) {
          const gap = distance(chosenTurn(params).q, scaled(chosenTurn({...params, angle: 90}).q, -1));
          return {met: gap < 0.05, reading: `This q is ${formatFixed(gap, 2)} away from the negative of the first.`};
        },
      },
    },
  };
}
