import type {Claim, Source, Verdict} from "../../kit/claims/claims.js";
import {acousticClaims} from "../acoustic-tracking/claims.js";
import type {Track} from "../acoustic-tracking/experiment.js";
import {headClaims} from "../head-tracking/table-claims.js";
import type {Table} from "../head-tracking/table.js";
import {consistencyClaim} from "../pose-estimation/claims.js";
import type {Consistency} from "../pose-estimation/experiment.js";
import {scaatClaims} from "../scaat/claims.js";
import type {ScaatResults} from "../scaat/studies.js";

/** The outputs of five data loaders. */
export interface Results {
  readonly own: Record<
    "course" | "ceiling" | "hand" | "circle" | "quaternion" | "sampling" | "tablet",
    readonly Claim[]
  >;
  readonly acoustic: readonly Track[];
  readonly head: Table;
  readonly pose: Consistency;
  readonly scaat: ScaatResults;
}

export function allClaims({own, acoustic, head, pose, scaat}: Results): Source[] {
  return [
    {id: "course", title: "Welch and Bishop’s course, with Maybeck’s chapter", claims: own.course},
    {id: "scaat", title: "Welch and Bishop: SCAAT", claims: [...scaatClaims(scaat), ...own.ceiling]},
    {id: "hand", title: "Miners: hand tracking", claims: own.hand},
    {id: "circle", title: "Julier and LaViola: the unit circle", claims: own.circle},
    {id: "head", title: "Julier and LaViola: the head tracker", claims: [...headClaims(head), ...own.quaternion]},
    {
      id: "decomposition",
      title: "Beutler, Huber and Hanebeck: state decomposition",
      claims: [...own.sampling, ...acousticClaims(acoustic)],
    },
    {
      id: "pose",
      title: "Drews, Kry, Forbes and Verbrugge: pose estimation",
      claims: [...own.tablet, consistencyClaim(pose)],
    },
  ];
}

export const mainClaims = ({claims}: Source): Claim[] => claims.filter(({isMain}) => isMain);

/** Only main claims count. The rest include plain arithmetic, and many rows from one run, which are no separate evidence. */
export function tally(sources: readonly Source[], verdict: Verdict): number {
  return sources.flatMap(mainClaims).filter((claim) => claim.verdict === verdict).length;
}
