import {existsSync} from "node:fs";
import {ensureBrowser} from "../../tools/browser.js";
import {DIST} from "../../tools/paths.js";
import {serveBuiltSite} from "../../tools/static-server.js";

export default async function serve({provide}) {
  if (!existsSync(DIST)) throw new Error("There is no built site to test. Run npm run build first.");
  ensureBrowser();
  const site = await serveBuiltSite();
  provide("site", site.url);
  return site.close;
}
