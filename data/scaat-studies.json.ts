// The long runs of the SCAAT lesson at their default setting, so that the page can show them at once.
import {defaults} from "../components/kit/parameters/parameters.js";
import {parameters} from "../components/lessons/scaat/experiment.js";
import {runHere} from "../components/lessons/scaat/race.js";
import {studyBatches, studyStill, studyWalk, studyWalks, type Study} from "../components/lessons/scaat/studies.js";

const run = <Data>(study: Study<Data>): Promise<Data> => study(defaults(parameters), runHere, () => undefined);
process.stdout.write(
  JSON.stringify({
    walk: await run(studyWalk),
    batches: await run(studyBatches),
    walks: await run(studyWalks),
    still: await run(studyStill),
  }),
);
