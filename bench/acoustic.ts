// Times the acoustic tracker in Chromium, against the length of the sound that it filters.
import {median} from "d3";
import {buildSync} from "esbuild";
import type {Browser} from "playwright-core";
import {defaults} from "../components/kit/parameters/parameters.js";
import type {FilterName} from "../components/lessons/acoustic-tracking/experiment.js";
import {parameters, SAMPLES} from "../components/lessons/acoustic-tracking/world.js";
import {SAMPLE_RATE} from "../components/models/acoustic-room.js";
import {measured, type Row} from "./report.js";

const TARGETS = {timesAudio: 10, speedUp: 3};
const ROUNDS = 5;

/** Each run has a fresh page, so it pays for the compiler's warming up, as a reader's first run does. */
async function secondsFor(browser: Browser, script: string, name: FilterName): Promise<number> {
  const page = await browser.newPage();
  await page.addScriptTag({content: script});
  const milliseconds = await page.evaluate<number>(
    `tracker.trackAll(${JSON.stringify(defaults(parameters))}, "${name}").milliseconds`,
  );
  await page.close();
  return milliseconds / 1000;
}

export async function measureAcoustic(browser: Browser): Promise<Row[]> {
  const [{text: script}] = buildSync({
    entryPoints: ["components/lessons/acoustic-tracking/experiment.ts"],
    bundle: true,
    globalName: "tracker",
    write: false,
  }).outputFiles;
  const rounds: number[][] = [];
  while (rounds.length < ROUNDS)
    rounds.push([await secondsFor(browser, script, "decomposedGf"), await secondsFor(browser, script, "fullGf")]);
  const [decomposed, full] = [0, 1].map((i) => median(rounds, (round) => round[i]) ?? NaN);
  const [timesAudio, speedUp] = [decomposed / (SAMPLES / SAMPLE_RATE), full / decomposed];
  return [
    measured("acoustic, decomposed, seconds", decomposed),
    measured("full state, seconds", full),
    measured("decomposed, times the audio's length", timesAudio, timesAudio <= TARGETS.timesAudio),
    measured("speed-up", speedUp, speedUp >= TARGETS.speedUp),
  ];
}
