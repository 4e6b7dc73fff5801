import type {Claim, Source, Verdict} from "../../kit/claims/claims.js";

export const mainClaims = ({claims}: Source): Claim[] => claims.filter(({isMain}) => isMain);

/** Only main claims count. The rest include plain arithmetic, and many rows from one run, which are no separate evidence. */
export function tally(sources: readonly Source[], verdict: Verdict): number {
  return sources.flatMap(mainClaims).filter((claim) => claim.verdict === verdict).length;
}
