// Preloaded into the tests' build and its data loaders, so that a build which needs the network fails on every machine.
import {Socket} from "node:net";

function refuse(target) {
  console.error(`The build must work offline, but it asked the network for ${target}.`);
  console.error("If a page imports that on purpose, run npm run build once: Framework keeps what it downloads.");
  process.exit(1);
}

globalThis.fetch = (resource) => refuse(resource.url ?? resource);

const connect = Socket.prototype.connect;
Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  // A port means TCP. A path means a local pipe, which tsx uses.
  if (typeof first === "number") refuse(`${second}:${first}`);
  if (first?.port) refuse(`${first.host}:${first.port}`);
  return connect.apply(this, args);
};
