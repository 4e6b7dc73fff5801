import {spawnSync} from "node:child_process";
import {existsSync} from "node:fs";
import {delimiter, join} from "node:path";
import {chromium, type Browser} from "playwright-core";
import {PACKAGES} from "./paths.js";

/** The headless shell comes first, since it opens a page in half the time. */
const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "chrome.exe",
];

function usualPlaces(env: NodeJS.ProcessEnv): string[] {
  const windowsRoots = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].filter(
    (root) => root !== undefined,
  );
  return [
    "/usr/bin/chromium",
    "/opt/google/chrome/chrome",
    "/snap/bin/chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...windowsRoots.map((root) => join(root, "Google", "Chrome", "Application", "chrome.exe")),
    chromium.executablePath(),
  ];
}

/** Looks at CHROME_PATH, then along PATH, then in the usual places. */
export function findBrowser(env: NodeJS.ProcessEnv = process.env): string | undefined {
  if (env.CHROME_PATH) {
    if (!existsSync(env.CHROME_PATH)) throw new Error(`CHROME_PATH names ${env.CHROME_PATH}, which does not exist.`);
    return env.CHROME_PATH;
  }
  const onPath = NAMES.flatMap((name) => (env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));
  return [...onPath, ...usualPlaces(env)].find((path) => existsSync(path));
}

function run(command: string, ...args: string[]): void {
  spawnSync(command, args, {stdio: "inherit", env: {...process.env, DEBIAN_FRONTEND: "noninteractive"}});
}

function installBrowser(): string | undefined {
  console.log("No Chrome or Chromium was found. Installing Chromium…");
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    run("apt-get", "update", "-qq");
    run("apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium", "fonts-dejavu-core");
  }
  if (!findBrowser()) run(process.execPath, join(PACKAGES, "playwright-core", "cli.js"), "install", "chromium");
  return findBrowser();
}

export function ensureBrowser(): string {
  const path = findBrowser() ?? installBrowser();
  if (path) return path;
  throw new Error(
    "The browser tests need Chrome or Chromium, and none could be installed. Install one (on Debian: " +
      "sudo apt-get install chromium), or set CHROME_PATH to its executable.",
  );
}

export function launchBrowser(moreArgs: readonly string[] = []): Promise<Browser> {
  // Software WebGL lets the 3-D views run on a machine with no graphics card, without emulating one for all else.
  const args = ["--disable-quic", "--use-angle=swiftshader-webgl", "--enable-unsafe-swiftshader", ...moreArgs];
  return chromium.launch({executablePath: ensureBrowser(), args});
}
