import {gatherClaims} from "../tools/gather-claims.js";

process.stdout.write(JSON.stringify(await gatherClaims()));
