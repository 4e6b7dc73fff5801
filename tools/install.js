// Installs the dependencies unless they already match the lockfile. Plain JavaScript, because it runs before tsx exists.
import {spawnSync} from "node:child_process";
import {createHash} from "node:crypto";
import {existsSync, readFileSync, writeFileSync} from "node:fs";

if (Number.parseInt(process.versions.node) < 20) {
  console.error(`Kalman Lab needs Node 20 or later, and this is Node ${process.versions.node}.`);
  process.exit(1);
}

const stamp = "node_modules/.lockfile-hash";
const wanted = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== wanted) {
  console.log("Installing dependencies…");
  // Under `npm install -g git+…` the environment asks for a global install, which `npm ci` refuses.
  const install = "npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund";
  // npm's cache is quicker than the registry, but may be too old to list the locked versions.
  // The shell finds npm.cmd on Windows. No dependency needs an install script.
  const {status} = spawnSync(`${install} --prefer-offline || ${install}`, {
    stdio: "inherit",
    shell: true,
  });
  if (status !== 0) {
    console.error("The dependencies could not be installed; npm's message is above.");
    process.exit(status ?? 1);
  }
  writeFileSync(stamp, wanted);
}
