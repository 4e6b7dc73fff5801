import {inWords} from "../files/names.js";
import type {Column, Table} from "../files/table.js";
import {quoted} from "../files/tally.js";
import {AXES} from "./column-guesses.js";
import type {Doubt} from "./doubt.js";
import {outputColumns, type Roles} from "./roles.js";
import type {Equations, Setup} from "./setup.js";

// A ready-made track reads positions and nothing else. A speed marked beside them is no height.

const SPEED = /speed|spd|(?:^| )(?:sog|v|vel|velocity)(?: (?:m s|mps|kmh|km h|kph|mph|knots))?$/;
const NOT_HEIGHT =
  /(?:^| )(?:v[xyzned]|vel\w*|course|cog|heading|bearing|yaw|track|[hvp]?dop|\w*accuracy|[hv] ?acc|sats?|satellites|temp\w*|pressure|[ag][xyz]|hr|cadence|power)(?: |$)/;
const HEIGHT = /(?:^| )(?:[pt]?z|up|down|depth|height|h?msl|ele)(?: |$)|alt|elevation/;
const LENGTH = /^(?:|[mck]?m|ft|feet|met(?:re|er)s?)$/i;
const METRES_PER_SECOND: readonly [RegExp, number][] = [
  [/km ?\/? ?h|kph/i, 1 / 3.6],
  [/mph/i, 0.44704],
  [/\b(?:knots?|kn|kts?)\b/i, 1852 / 3600],
  [/cm ?\/? ?s/i, 0.01],
];

const isSpeed = ({name}: Column): boolean => SPEED.test(inWords(name));
const isNoHeight = (column: Column): boolean =>
  isSpeed(column) || NOT_HEIGHT.test(inWords(column.name)) || !LENGTH.test(column.unit);

export interface TrackColumns {
  readonly roles: Roles;
  readonly leftOut: readonly Column[];
  readonly warnings: readonly string[];
}

/** The roles, without the columns that a ready-made track could only mistake for a height. */
export function trackColumns(table: Table, roles: Roles, {model}: Setup): TrackColumns {
  const [first, second, ...others] = outputColumns(table, roles);
  const isPosition =
    roles.get(first) === "longitude" || (AXES[0].test(first.name) && !!second && AXES[1].test(second.name));
  if (!isPosition || others.length === 0 || model === "custom") return {roles, leftOut: [], warnings: []};
  const strays = others.filter((column) => isNoHeight(column) && (!column.unit || column.unit !== first.unit));
  const room =
    model === "track3d" ? 1 : model === "track2d" || (model === "auto" && others.length === 1) ? 0 : Infinity;
  const leftOut = others.length > room ? strays : [];
  const kept = others.filter((column) => !leftOut.includes(column));
  const isHeight = kept.length === 1 && (model === "auto" || model === "track3d");
  return {
    roles: new Map([...roles].filter(([column]) => !leftOut.includes(column))),
    leftOut,
    warnings: [
      ...leftOut.map(
        ({name}) => `${quoted(name)} is not a height, so the track leaves it out: it is not fused with the positions.`,
      ),
      ...kept.flatMap((column) =>
        isHeight
          ? HEIGHT.test(inWords(column.name))
            ? []
            : [`${quoted(column.name)} is being taken as the height of a 3-D track.`]
          : isSpeed(column)
            ? [`${quoted(column.name)} is filtered as a series of its own, and is not fused with the positions.`]
            : [],
      ),
    ],
  };
}

/** Offers to add the speed to the equations of a 2-D track, whose time must be in seconds. */
export function speedOffer({leftOut}: TrackColumns, equations: Equations): Doubt[] {
  const [speed] = leftOut;
  if (leftOut.length !== 1 || !isSpeed(speed)) return [];
  const [unit, size] = METRES_PER_SECOND.find(([pattern]) => pattern.test(speed.unit || inWords(speed.name))) ?? [
    undefined,
    1,
  ];
  const patch: Partial<Setup> = {
    ...equations,
    model: "custom",
    filter: "auto",
    // The small term keeps the slope finite at rest.
    h: `${equations.h}\nsqrt(v1^2 + v2^2 + 1e-6)${unit ? `*${Number((1 / size).toPrecision(6))}` : ""}`,
    readingNoise: `${equations.readingNoise}\nRspeed`,
    constants: `${equations.constants}\nRspeed = ${Number((0.25 / size ** 2).toPrecision(2))}`,
    fit: false,
  };
  const text = `Should ${quoted(speed.name)} be fused as the speed along the track${unit ? "" : ", in metres a second"}? That takes a nonlinear model.`;
  return [{text, answers: [{label: "Write that model for me", patch}]}];
}
