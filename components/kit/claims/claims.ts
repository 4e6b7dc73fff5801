// What the reproductions page says about one published claim.

export type Verdict = "Reproduces" | "Matched by choice" | "Differs" | "Not tested" | "Needs their hardware";

export interface Claim {
  readonly claim: string;
  readonly published: string;
  /** Our value, and the unit or words that follow it. Undefined if nothing of ours can stand beside theirs. */
  readonly ours?: readonly [number | readonly number[], string];
  readonly verdict: Verdict;
  /** What the text leaves out and we had to choose, or else what our value means. */
  readonly chosen: string;
  /** Given where our set-up was picked from several that were tried: among what, by what rule, and what the others gave. */
  readonly picked?: string;
  /** One of the two to four things that the text sets out to show. Only these are counted, so none is plain arithmetic. */
  readonly isMain?: boolean;
  /** The route and query of the lesson in that setting, and the figure to scroll to. */
  readonly link: string;
}

/** A paper or book. Lessons that give the same id share one table. */
export interface Text {
  /** Its table is the page's `#claims-ID`. */
  readonly id: string;
  readonly title: string;
}

export interface Source extends Text {
  readonly claims: readonly Claim[];
}

/** What a lesson's claims.ts exports as `published`. The build finds it there. */
export interface Published<Results = undefined> {
  readonly text: Text;
  /** The lesson's loader in data/ whose results the claims need, without ".json.ts". */
  readonly loader?: string;
  claims(results: Results): Claim[] | Promise<Claim[]>;
}

export const verdictOf = (agrees: boolean): Verdict => (agrees ? "Reproduces" : "Differs");

/** Within a share of the published value. A quarter suits a result that depends on random noise. */
export function near(ours: number, published: number, share = 0.25): Verdict {
  return verdictOf(Math.abs(ours - published) <= share * Math.abs(published));
}

/** For a value that our own choices were made to match. */
export const byChoice = (verdict: Verdict): Verdict => (verdict === "Reproduces" ? "Matched by choice" : verdict);

/** For a value that is exact but for rounding. */
export const isAt = (value: number, limit: number): boolean => Math.abs(value - limit) < 1e-9;

export const NOTHING = "Nothing.";

/** A measurement of a real device, which no simulation of ours stands beside. */
export function measured(claim: string, published: string, link: string, chosen = "Not repeated."): Claim {
  return {claim, published, verdict: "Needs their hardware", chosen, link};
}

/** Two errors within a hundredth of each other are a tie. */
export const isBelow = (value: number, other: number): boolean => value < 0.99 * other;

/** What a text calls significant, we take to be more than a quarter. */
export const isWellBelow = (value: number, other: number): boolean => value < 0.75 * other;
