import {readFileSync} from "node:fs";
import {expect, it} from "vitest";
import {liveRoutes, routes} from "../support/lessons.js";

const linksIn = (text) => [...text.matchAll(/\]\(\.\/([\w-]+)/g)].map(([, route]) => route);

it.each(liveRoutes.filter((route) => route !== "index"))(
  "%s assumes only earlier lessons, and leads on to the next",
  (route) => {
    const text = readFileSync(`src/${route}.md`, "utf8");
    const place = routes.indexOf(route);
    const [, assumed] = text.match(/\n::: assumes\n([^]*?)\n:::/);
    expect(routes.slice(0, place)).toEqual(expect.arrayContaining(linksIn(assumed)));
    const [, closing] = text.match(/\n## What you now know\n([^]*?)\n## Sources/);
    expect(linksIn(closing)).toContain(routes[place + 1]);
  },
);
