export interface CourseEntry {
  readonly route: string;
  readonly title: string;
  readonly summary: string;
}

/** The order of the course. The sidebar, previous and next, and the map on the home page all come from here. */
export const course: readonly {readonly part: string; readonly lessons: readonly CourseEntry[]}[] = [
  {
    part: "The idea",
    lessons: [
      {
        route: "position-fixes",
        title: "Lost at sea",
        summary: "Two uncertain fixes beat either one. Find the weight that proves it, and you have the Kalman gain.",
      },
      {
        route: "voltage",
        title: "A noisy voltage",
        summary: "The whole predict-and-correct loop on one number: what Q and R do, and how a filter fools itself.",
      },
    ],
  },
  {
    part: "Beyond the linear model",
    lessons: [
      {
        route: "sigma-points",
        title: "Sigma points",
        summary: "Push a Gaussian through a curve. A tangent misses the bend; five well-chosen points catch it.",
      },
      {
        route: "unit-circle",
        title: "Staying on the circle",
        summary: "The truth obeys a constraint and the estimate does not. Seven repairs, and what each does to P.",
      },
      {
        route: "multiple-models",
        title: "Multiple models",
        summary: "When no single model is right for long, run several and let the measurements vote.",
      },
    ],
  },
];
