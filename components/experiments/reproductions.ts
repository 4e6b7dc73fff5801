import type {Track} from "./acoustic-tracking.js";
import {acousticClaims} from "./claims-acoustic.js";
import {headClaims} from "./claims-head.js";
import {scaatClaims} from "./claims-scaat.js";
import {consistencyClaim} from "./claims-tablet.js";
import type {Claim, Source} from "./claims.js";
import type {Table} from "./head-table.js";
import type {Consistency} from "./pose-estimation.js";
import type {ScaatResults} from "./scaat-studies.js";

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
    {title: "Welch and Bishop’s course, with Maybeck’s chapter", claims: own.course},
    {title: "Welch and Bishop: SCAAT", claims: [...scaatClaims(scaat), ...own.ceiling]},
    {title: "Miners: hand tracking", claims: own.hand},
    {title: "Julier and LaViola: the unit circle", claims: own.circle},
    {title: "Julier and LaViola: the head tracker", claims: [...headClaims(head), ...own.quaternion]},
    {
      title: "Beutler, Huber and Hanebeck: state decomposition",
      claims: [...own.sampling, ...acousticClaims(acoustic)],
    },
    {title: "Drews, Kry, Forbes and Verbrugge: pose estimation", claims: [...own.tablet, consistencyClaim(pose)]},
  ];
}
