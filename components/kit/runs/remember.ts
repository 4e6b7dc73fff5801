/** Caches the latest result. Figures that share an experiment get the same parameter object, so it runs once. */
export function remember<Input, Output>(compute: (input: Input) => Output): (input: Input) => Output {
  let latest: {input: Input; output: Output} | undefined;
  return (input) => {
    if (!latest || latest.input !== input) latest = {input, output: compute(input)};
    return latest.output;
  };
}
