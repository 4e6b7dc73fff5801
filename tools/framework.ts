import {spawn} from "node:child_process";
import {once} from "node:events";
import {join} from "node:path";
import {FRAMEWORK, ROOT} from "./paths.js";

/** Runs Framework's command line without telemetry, and resolves to its exit code. */
export async function runFramework(args: string[], env: Record<string, string> = {}): Promise<number> {
  const child = spawn(process.execPath, [join(FRAMEWORK, "bin", "observable.js"), ...args], {
    cwd: ROOT,
    stdio: "inherit",
    env: {...process.env, OBSERVABLE_TELEMETRY_DISABLE: "true", ...env},
  });
  for (const signal of ["SIGINT", "SIGTERM"] as const) process.once(signal, () => child.kill(signal));
  const [code] = (await once(child, "exit")) as [number | null];
  return code ?? 1;
}
