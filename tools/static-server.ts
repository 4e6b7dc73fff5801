import {once} from "node:events";
import {readFileSync} from "node:fs";
import {createServer} from "node:http";
import type {AddressInfo} from "node:net";
import {join} from "node:path";
import sirv from "sirv";
import {DIST} from "./paths.js";

const SUB_PATH = "/courses/kalman";

/** Serves dist/ on loopback as a plain file server would, under a sub-path so that an absolute URL in it breaks. */
export async function serveBuiltSite(): Promise<{url: string; close: () => void}> {
  const files = sirv(DIST, {dev: true, extensions: ["html"]});
  const server = createServer((request, response) => {
    const notFound = (): void => {
      response.writeHead(404, {"content-type": "text/html"}).end(readFileSync(join(DIST, "404.html")));
    };
    if (!request.url?.startsWith(`${SUB_PATH}/`)) return notFound();
    request.url = request.url.slice(SUB_PATH.length);
    files(request, response, notFound);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const {port} = server.address() as AddressInfo;
  return {url: `http://127.0.0.1:${port}${SUB_PATH}/`, close: () => server.close().closeAllConnections()};
}
