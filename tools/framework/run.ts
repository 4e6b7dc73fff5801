import {spawn} from "node:child_process";
import {once} from "node:events";
import {join} from "node:path";
import {FRAMEWORK, ROOT} from "../paths.js";

const HOOKS = new URL("hooks.js", import.meta.url).href;

/** The arguments that have Node run Framework's command line. */
export const observable = (...args: string[]): string[] => [join(FRAMEWORK, "bin", "observable.js"), ...args];

/** Runs Node with our hooks into Framework and without its telemetry, and resolves to the exit code. */
export async function runFramework(args: string[], env: Record<string, string> = {}): Promise<number> {
  const child = spawn(process.execPath, [`--import=${HOOKS}`, ...args], {
    cwd: ROOT,
    stdio: "inherit",
    env: {...process.env, OBSERVABLE_TELEMETRY_DISABLE: "true", ...env},
  });
  for (const signal of ["SIGINT", "SIGTERM"] as const) process.once(signal, () => child.kill(signal));
  const [code] = (await once(child, "exit")) as [number | null];
  return code ?? 1;
}
