import type {Track} from "./acoustic-tracking.js";
import {acousticClaims, consistencyClaim, headClaims, scaatClaims} from "./claims-trackers.js";
import type {Claim, Source} from "./claims.js";
import type {Table} from "./head-table.js";
import type {Consistency} from "./pose-estimation.js";
import type {ScaatResults} from "./scaat-studies.js";

/** The outputs of five data loaders. */
export interface Results {
  readonly own: Record<"course" | "hand", Source> &
    Record<"circle" | "sampling" | "tablet" | "ceiling", readonly Claim[]>;
  readonly acoustic: readonly Track[];
  readonly head: Table;
  readonly pose: Consistency;
  readonly scaat: ScaatResults;
}

export function allClaims({own, acoustic, head, pose, scaat}: Results): Source[] {
  return [
    own.course,
    {title: "Welch and Bishop: SCAAT", claims: [...scaatClaims(scaat), ...own.ceiling]},
    own.hand,
    {title: "Julier and LaViola: constraints", claims: [...own.circle, ...headClaims(head)]},
    {title: "Beutler, Huber and Hanebeck: state decomposition", claims: [...own.sampling, ...acousticClaims(acoustic)]},
    {title: "Drews, Kry, Forbes and Verbrugge: pose estimation", claims: [...own.tablet, consistencyClaim(pose)]},
  ];
}
