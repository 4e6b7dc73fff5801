// jStat ships no types. These are the parts that we use.
declare module "jstat" {
  const jStat: {
    normal: {
      cdf(x: number, mean: number, sigma: number): number;
      inv(probability: number, mean: number, sigma: number): number;
    };
    chisquare: {cdf(x: number, freedom: number): number; inv(probability: number, freedom: number): number};
  };
  export default jStat;
}
