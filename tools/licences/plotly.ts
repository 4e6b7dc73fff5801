import {join} from "node:path";
import {PACKAGES, ROOT} from "../paths.js";
import {manifestOf} from "./notices.js";

/** Plotly comes as one file that names almost nothing of what it holds, so the list is kept in the repository. */
export const PLOTLY_NOTICES = join(ROOT, "tools", "licences", "plotly-bundles.txt");

export const plotlyVersion = (): string => manifestOf(join(PACKAGES, "plotly.js-dist-min")).version;
