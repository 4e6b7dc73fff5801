import {once} from "node:events";
import {existsSync, readFileSync} from "node:fs";
import {createServer} from "node:http";
import type {AddressInfo} from "node:net";
import {join} from "node:path";
import sirv from "sirv";
import {DIST} from "./paths.js";

const SUB_PATH = "/courses/kalman";

/**
 * Serves dist/ on loopback as a plain file server would, under a sub-path so that an absolute URL in it breaks.
 * `firstScript` is put at the top of each page, for a browser whose driver cannot do that.
 */
export async function serveBuiltSite({folder = DIST, firstScript = ""} = {}): Promise<{
  url: string;
  close: () => void;
}> {
  const files = sirv(folder, {dev: true, extensions: ["html"]});
  const read = (path: string): string | undefined =>
    existsSync(join(folder, path)) ? readFileSync(join(folder, path), "utf8") : undefined;
  const server = createServer((request, response) => {
    const notFound = (): void => {
      response.writeHead(404, {"content-type": "text/html"}).end(read("404.html"));
    };
    if (!request.url?.startsWith(`${SUB_PATH}/`)) return notFound();
    request.url = request.url.slice(SUB_PATH.length);
    const {pathname} = new URL(request.url, "http://127.0.0.1");
    const page = firstScript && pathname.endsWith(".html") && read(pathname);
    if (!page) return files(request, response, notFound);
    response.writeHead(200, {"content-type": "text/html; charset=utf-8"});
    response.end(page.replace("<head>", () => `<head><script>${firstScript}</script>`));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const {port} = server.address() as AddressInfo;
  return {url: `http://127.0.0.1:${port}${SUB_PATH}/`, close: () => server.close().closeAllConnections()};
}
