import type {Lesson} from "../../kit/page/spec.js";
import {parameters} from "./experiment.js";
import {chaseView} from "./figures.js";

export const home: Lesson<typeof parameters> = {
  route: "index",
  parameters,
  figures: {
    chase: {
      compute: () => undefined,
      view: chaseView,
      controls: ["noise", "agility", "seed"],
      presets: [
        {label: "Well tuned", values: {}},
        {label: "Trusts its model too much", values: {agility: 5}, breaks: true},
        {label: "Trusts the sensor too much", values: {agility: 1e6}, breaks: true},
      ],
    },
  },
};
