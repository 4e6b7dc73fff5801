import {expect, it} from "vitest";
import {readQuery} from "../../../components/kit/page/link.js";
import {open} from "../../browser/session.js";
import {loadLesson} from "../../support/lessons.js";

it("opens with two to four main claims of each text, and counts only those", async () => {
  const page = await open("reproductions.html");
  const sections = await page.locator("#main-claims section").all();
  expect(sections).toHaveLength(await page.locator("#claims table").count());
  for (const section of sections)
    expect([2, 3, 4], await section.locator("h3").innerText()).toContain(await section.locator("li").count());

  const verdicts = await page.locator("#main-claims section .verdict").allInnerTexts();
  const counted = await page.$$eval(".tally li", (items) =>
    items.flatMap(({firstChild, lastChild}) => Array(Number(firstChild.textContent)).fill(lastChild.textContent)),
  );
  expect(counted.sort()).toEqual(verdicts.sort());
});

it("judges every claim, and links each to a setting that its lesson accepts", async () => {
  const page = await open("reproductions.html");
  expect(new Set(await page.locator("#claims .verdict").allInnerTexts())).toEqual(
    new Set(["Reproduces", "Matched by choice", "Differs", "Not tested", "Needs their hardware"]),
  );

  for (const href of await page.$$eval("#claims td a", (links) => links.map((link) => link.href))) {
    const {pathname, search} = new URL(href);
    const lesson = await loadLesson(pathname.match(/([\w-]+)\.html$/)[1]);
    expect(readQuery(lesson.parameters, search).problems, href).toEqual([]);
    for (const key of new URLSearchParams(search).keys()) expect(lesson.parameters, href).toHaveProperty(key);
  }
});
