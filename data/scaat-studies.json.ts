// The long runs of the SCAAT lesson at their default setting, so that the page can show them at once.
import {defaults} from "../components/experiments/parameters.js";
import {runHere} from "../components/experiments/scaat-race.js";
import {studyBatches, studyStill, studyWalk, studyWalks, type Study} from "../components/experiments/scaat-studies.js";
import {parameters} from "../components/experiments/scaat.js";

const run = <Data>(study: Study<Data>): Promise<Data> => study(defaults(parameters), runHere, () => undefined);
process.stdout.write(
  JSON.stringify({
    walk: await run(studyWalk),
    batches: await run(studyBatches),
    walks: await run(studyWalks),
    still: await run(studyStill),
  }),
);
