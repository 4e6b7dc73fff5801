import {spawn, spawnSync} from "node:child_process";
import {once} from "node:events";
import {createServer} from "node:net";
import {setTimeout as pause} from "node:timers/promises";

export function requireProgram(names, debianPackage) {
  const found = names.find((name) => spawnSync("which", [name]).status === 0);
  if (!found) throw new Error(`${names[0]} is not on PATH. On Debian: sudo apt-get install ${debianPackage}`);
  return found;
}

/** Starts a program in a group of its own, and gives the function that ends it with its children. */
export function start(command, args, env) {
  const child = spawn(command, args, {env: {...process.env, ...env}, stdio: "ignore", detached: true});
  const exited = once(child, "exit");
  return async () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, "SIGTERM");
    await exited;
  };
}

/** A port that hangs up on every caller. As a browser's proxy, it keeps all but loopback traffic on this machine. */
export async function deadEnd() {
  const server = createServer((socket) => socket.destroy());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {port: server.address().port, close: () => new Promise((resolve) => server.close(resolve))};
}

/** Repeats `attempt` until the program behind it has started. */
export async function onceStarted(attempt) {
  const deadline = Date.now() + 180_000;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(200);
    }
  }
}
