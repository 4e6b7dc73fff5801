import {expose} from "comlink";
import {runJob} from "../../lessons/jobs.js";

expose(runJob);
