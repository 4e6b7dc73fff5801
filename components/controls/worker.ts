import {expose} from "comlink";
import {runJob} from "../experiments/jobs.js";

expose(runJob);
