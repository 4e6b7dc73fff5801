// The texts that more than one lesson tests.
import type {Text} from "./claims.js";

export const WELCH_AND_BISHOP: Text = {id: "course", title: "Welch and Bishop’s course, with Maybeck’s chapter"};
export const BEUTLER: Text = {id: "decomposition", title: "Beutler, Huber and Hanebeck: state decomposition"};
