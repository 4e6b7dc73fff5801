// Most of a build uses one core, so `npm test` runs the checks that need no built site beside it.
import {spawn} from "node:child_process";
import {once} from "node:events";

const commands = ["npm run lint && npm run typecheck && npm run test:unit", "tsx tools/build.ts --offline"];
const exits = await Promise.all(
  commands.map((command) => once(spawn(command, {stdio: "inherit", shell: true}), "exit")),
);
const failed = commands.filter((_, i) => exits[i][0] !== 0);
for (const command of failed) console.error(`Failed: ${command}`);
process.exitCode = failed.length > 0 ? 1 : 0;
