import {once} from "node:events";
import {readFileSync} from "node:fs";
import {createServer, type Server} from "node:http";
import {join} from "node:path";
import sirv from "sirv";
import {Refusal} from "./refusal.js";

/** Serves the files that are in `site` when it starts. They are looked up in a list, so no address can reach any other. */
export async function serve(site: string, host: string, port: number): Promise<Server> {
  const files = sirv(site, {etag: true, extensions: ["html"]});
  // With a base, the page finds its styles from an address of any depth.
  const notFound = readFileSync(join(site, "404.html"), "utf8").replace(/<meta charset[^>]*>/, '$&<base href="/">');
  const server = createServer((request, response) => {
    if (request.method !== "GET" && request.method !== "HEAD")
      return void response.writeHead(405, {allow: "GET, HEAD"}).end();
    // sirv throws on some malformed ranges, and no page asks for one.
    delete request.headers.range;
    files(
      request,
      response,
      () => void response.writeHead(404, {"content-type": "text/html; charset=utf-8"}).end(notFound),
    );
  });
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const {code = "", message} = error as NodeJS.ErrnoException;
    const causes: Record<string, string> = {
      EADDRINUSE: `Port ${port} is already in use. Choose another with --port, or use --port 0 for any free one.`,
      EACCES: `You are not allowed to use port ${port}. Choose one above 1023 with --port.`,
      EADDRNOTAVAIL: `${host} is not an address of this machine.`,
    };
    throw new Refusal(causes[code] ?? `Cannot listen on ${host}, port ${port}: ${message}`);
  }
  return server;
}
