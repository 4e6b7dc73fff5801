import {readFileSync} from "node:fs";
import axe from "axe-core";
import {describe, expect, it} from "vitest";
import {defects, open, pages, site} from "./session.js";

async function seriousFindings(page) {
  await page.$$eval("main details", (all) => all.forEach((details) => (details.open = true)));
  await page.evaluate(axe.source);
  const {violations} = await page.evaluate(() => window.axe.run({resultTypes: ["violations"]}));
  const serious = violations.filter(({impact}) => ["serious", "critical"].includes(impact));
  return serious.map(({id, nodes}) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

describe.each(pages)("%s", (path) => {
  it("loads whole, with working links, no heavy library and no serious axe finding", async () => {
    const page = await open(path);
    expect(await defects(page)).toEqual([]);
    expect(await page.locator("[role=alert]").count()).toBe(0);
    expect(await page.locator("figure:not(:has(figcaption)), .katex:not(:has(math))").count()).toBe(0);
    const prose = await page.locator("main > :not(.source)").allInnerTexts();
    expect(prose.join(" ")).not.toMatch(/\$|\{\{|:::|:\w+\[/);
    expect(page.requests.filter((url) => /plotly|mathjs/.test(url))).toEqual([]);
    const names = await page.$$eval("output", (nodes) => nodes.map(({name}) => name));
    expect(names).toEqual([...new Set(names)]);

    for (const href of new Set(await page.$$eval("a[href]", (links) => links.map((link) => link.href)))) {
      expect(href.startsWith(site), href).toBe(true);
      const {pathname, hash} = new URL(href);
      const html = readFileSync(`dist/${pathname.slice(new URL(site).pathname.length) || "index.html"}`, "utf8");
      if (hash) expect(html, href).toContain(`id="${hash.slice(1)}"`);
    }
    expect(await seriousFindings(page)).toEqual([]);
  });

  it("fits a 375 px phone in the dark theme, with no chart label cut off and no serious axe finding", async () => {
    const page = await open(path, {colorScheme: "dark", viewport: {width: 375, height: 700}});
    await page.$$eval("main details", (all) => all.forEach((details) => (details.open = true)));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
    const outside = await page.$$eval("svg.chart text", (labels) =>
      labels
        .filter(
          (label) =>
            label.textContent && (label.getBoundingClientRect().left < 0 || label.getBoundingClientRect().right > 375),
        )
        .map((label) => label.textContent),
    );
    expect(outside).toEqual([]);
    expect(await seriousFindings(page)).toEqual([]);
  });
});
