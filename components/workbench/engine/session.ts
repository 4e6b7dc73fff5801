import {parseNumber} from "../../kit/parameters/parameters.js";
import {ArgumentError, attempt} from "../../math/errors.js";
import type {Vector} from "../../math/vector.js";
import type {Finished} from "../export/script.js";
import {estimatesCsv, READINGS_FILE, readingsCsv} from "../export/tables-out.js";
import type {Pause, Table} from "../files/table.js";
import {quoted} from "../files/tally.js";
import {speedOffer} from "./beside-position.js";
import {diagnose} from "./diagnosis.js";
import {fitRecord, type Fit} from "./fit.js";
import {guessedFamily, guessModel} from "./guess.js";
import type {Family} from "./model.js";
import {plotsOf} from "./plots.js";
import {arrange, prepare, type Arranged} from "./prepare.js";
import {errorsOf, matchColumns, truthFor} from "./reference.js";
import {regroup} from "./regroup.js";
import {summarise, type ReferenceSummary, type Report} from "./report.js";
import {namesTime} from "./roles.js";
import type {Method} from "./rows.js";
import {runFilter, type Run} from "./run.js";
import {asRead, type Series} from "./series.js";
import {EQUATION_KEYS, READING_KEYS, ROLE_KEYS, type Setup} from "./setup.js";
import {describeSeries, writeDuration} from "./understood.js";

export interface Sources {
  readonly data: Table;
  readonly reference?: Table;
  /** Known to suit these data, and used if the set-up leaves the model to be guessed. */
  readonly suggestedModel?: Setup["model"];
}

export type Takeaway = "estimates" | "readings" | "python" | "typescript";

export interface OutputFile {
  readonly name: string;
  readonly pieces: readonly string[];
}

export interface Session {
  /** Does whatever work the change of set-up calls for, and no more. */
  report(sources: Sources, setup: Setup, pause: Pause): Promise<Report>;
  /** From the latest run that succeeded. A script for a long record comes with its readings. */
  takeAway(what: Takeaway, pause: Pause): Promise<OutputFile[]>;
}

const NO_ROLES = Object.fromEntries(ROLE_KEYS.map((role) => [role, ""]));

/** A stage of the work, redone only when one of its inputs is a different value or object. */
function stage<Result>(): (inputs: readonly unknown[], compute: () => Result | Promise<Result>) => Promise<Result> {
  let latest: {inputs: readonly unknown[]; result: Result} | undefined;
  return async (inputs, compute) => {
    if (latest?.inputs.length === inputs.length && inputs.every((input, i) => input === latest?.inputs[i]))
      return latest.result;
    const result = await compute();
    latest = {inputs, result};
    return result;
  };
}

function methodFor({nonlinearPart, slopeProblem}: Family, {filter}: Setup): Method {
  if (filter === "auto") return slopeProblem ? "ukf" : nonlinearPart ? "ekf" : "kf";
  if (filter !== "ukf" && slopeProblem)
    throw new ArgumentError("This filter", `needs Jacobians, but ${slopeProblem}. Choose the UKF, which needs none`);
  if (filter === "kf" && nonlinearPart)
    throw new ArgumentError(
      "The Kalman filter",
      `needs a linear model, and ${nonlinearPart} is not linear. Choose the EKF or the UKF`,
    );
  return filter;
}

/** The values that the set-up gives to a ready-made model's constants, where it gives usable ones. */
function chosenValues({constants}: Family, setup: Setup, notices: string[]): (number | undefined)[] {
  return constants.map(({name, noise}) => {
    const text = String(setup[name as keyof Setup]);
    const value = parseNumber(text) ?? NaN;
    if (Number.isFinite(value) && (value > 0 || (value === 0 && noise))) return value;
    if (text)
      notices.push(
        `${name}: ${quoted(text)} is not ${noise ? "a variance, which is a number no less than 0" : "a positive number"}. Using a guess.`,
      );
    return undefined;
  });
}

function compare(
  reference: Table,
  series: Series,
  run: Run,
  setup: Setup,
): {summary: ReferenceSummary; truth?: Float64Array[]} {
  const regrouped = regroup(reference, {
    ...setup,
    ...NO_ROLES,
    time: setup.referenceTime,
    values: setup.referenceValues,
  });
  const {table} = regrouped;
  const matching = matchColumns(table, series, setup);
  const {value, problem} = attempt(() => {
    const truth = truthFor(series, table, matching);
    return {truth, errors: errorsOf(run, series, truth)};
  });
  const names = {time: matching.time?.name ?? "", values: matching.values.map((column) => column?.name ?? "")};
  return {
    truth: value?.truth,
    summary: {table: summarise(regrouped, reference.rowNumbers.length), ...names, errors: value?.errors, problem},
  };
}

export function createSession(): Session {
  const stages = {
    roles: stage<Arranged>(),
    series: stage<ReturnType<typeof prepare>>(),
    family: stage<Family & {tex?: readonly string[]}>(),
    fit: stage<Fit>(),
    run: stage<Run>(),
    diagnosis: stage<ReturnType<typeof diagnose>>(),
    reference: stage<{summary: ReferenceSummary; truth?: Float64Array[]}>(),
  };
  let finished: Finished | undefined;

  async function fill(
    report: Report,
    {data, reference, suggestedModel}: Sources,
    setup: Setup,
    pause: Pause,
  ): Promise<void> {
    const reading = [data, setup.model, ...READING_KEYS.map((key) => setup[key])];
    const arranged = await stages.roles(reading, () => arrange(data, setup));
    const {table, roles, mismatch, menu, notice, doubt, valueDoubt} = arranged;
    report.table = summarise(arranged, data.rowNumbers.length, roles, namesTime(table, setup));
    report.lacksColumns = !!mismatch;
    report.notices.push(...[mismatch, notice].flatMap((each) => each ?? []));
    report.doubts.push(...[doubt, valueDoubt].flatMap((each) => each ?? []));

    const {series, used} = await stages.series(reading, () => prepare(arranged, setup));
    report.doubts.push(...series.doubts);
    const [outputs, inputs] = [series.outputs, series.inputs].map((channels) =>
      channels.map(({name, unit}) => ({name, unit})),
    );
    report.series = {
      notes: series.notes,
      clock: series.clock,
      per: series.axis.per,
      restarts: series.restarts,
      held: series.held,
      understood: describeSeries(series, table, used.roles, menu),
      duration: {value: series.duration, text: writeDuration(series)},
      leftOut: used.leftOut.map(({name}) => name),
      timeUnit: series.axis.unit,
      outputs,
      inputs,
    };

    const name = setup.model === "auto" ? (suggestedModel ?? guessModel(series)) : setup.model;
    const isTyped = name === "custom" || name === "auto";
    const family = await stages.family(
      [series, name, ...EQUATION_KEYS.map((key) => isTyped && setup[key])],
      async () =>
        isTyped ? (await import("./typed-model.js")).typedFamily(setup, series, pause) : guessedFamily(name, series),
    );
    const chosen = isTyped ? family.constants.map(({initial}) => initial) : chosenValues(family, setup, report.notices);
    const given: Vector = family.constants.map(({initial}, i) => chosen[i] ?? initial);
    const options = {
      method: methodFor(family, setup),
      gate: setup.gate,
      smooth: setup.smooth,
      forecast: setup.forecast,
    };
    const canFit = family.constants.some(({noise, initial}) => noise && initial > 0);
    if (setup.fit && !canFit)
      report.notices.push("There is nothing to fit: no positive constant appears only in Q or R.");
    const fitted =
      setup.fit && canFit
        ? await stages.fit([family, options.method, options.gate, ...given], () =>
            fitRecord(family, given, series, options, pause),
          )
        : undefined;
    const values = fitted?.values ?? given;
    report.model = {
      name,
      method: options.method,
      isLinear: !family.nonlinearPart && !family.slopeProblem,
      constants: family.constants.map((constant, i) => ({
        ...constant,
        value: values[i],
        source: fitted?.isBetter && constant.noise ? "fitted" : chosen[i] === values[i] ? "chosen" : "guessed",
      })),
      equations: family.equations(values),
      tex: family.tex ?? [],
    };
    if (name === "track2d" && (series.axis.seconds ?? 1) === 1 && series.axis.kind !== "rows")
      report.doubts.push(...speedOffer(used, report.model.equations));

    const run = await stages.run([family, ...Object.values(options), ...values], () =>
      runFilter(family, family.with(values), series, options, pause),
    );
    finished = {series, family, values, options, run};
    const compared =
      reference &&
      (await stages.reference([reference, run, setup.referenceTime, setup.referenceValues], () =>
        compare(reference, series, run, {...setup, group: menu?.chosen ?? ""}),
      ));
    report.reference = compared?.summary;
    const tuning = fitted ? "fitted" : chosen.every((value) => value === undefined) ? "guessed" : "chosen";
    report.result = {
      rows: series.times.length,
      refused: run.score.rejected.length,
      logLikelihood: run.score.logLikelihood,
      last: {...outputs[0], value: asRead(series.outputs[0])(run.filtered[run.outputPlaces[0]].mean[run.rows - 1])},
      warnings: [
        ...(run.breakdown ? [run.breakdown] : []),
        ...used.warnings,
        ...(fitted?.warnings ?? []),
        ...(inputs.length > 0 && !isTyped
          ? ["A ready-made model ignores control inputs. Write your own to use them."]
          : []),
      ],
      diagnosis: await stages.diagnosis([run, tuning], () => diagnose(run, series, tuning)),
      plots: plotsOf(
        run,
        series,
        setup,
        outputs.length > 1 && (name.startsWith("track") || !!series.plane),
        compared?.truth,
      ),
    };
  }

  return {
    async report(sources, setup, pause) {
      const report: Report = {notices: [], doubts: []};
      try {
        await fill(report, sources, setup, pause);
      } catch (error) {
        if (!(error instanceof ArgumentError)) throw error;
        report.problem = `${error.message}.`;
      }
      return report;
    },
    async takeAway(what, pause) {
      if (!finished) throw new ArgumentError("The workbench", "has no result yet");
      const {run, series} = finished;
      const readings = async (): Promise<OutputFile> => ({
        name: READINGS_FILE,
        pieces: await readingsCsv(series, run.rows, pause),
      });
      if (what === "estimates")
        return [{name: "estimates.csv", pieces: ["\ufeff", ...(await estimatesCsv(run, series, pause))]}];
      if (what === "readings") return [await readings()];
      const {LANGUAGES, writeScript} = await import("../export/script.js");
      const {text, needsReadings} = await writeScript(LANGUAGES[what], finished, pause);
      return [
        {name: what === "python" ? "filter.py" : "filter.ts", pieces: [text]},
        ...(needsReadings ? [await readings()] : []),
      ];
    },
  };
}
