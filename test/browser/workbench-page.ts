import {readFileSync} from "node:fs";
import {settled} from "./session.js";

export async function give(page, content, {name = "data.bin", slot = 0} = {}) {
  await page
    .locator("input[type=file]")
    .nth(slot)
    .setInputFiles({name, mimeType: "application/octet-stream", buffer: Buffer.from(content)});
  await settled(page);
}

export async function takeFromPage(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", {name}).click()]);
  return {name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8")};
}
