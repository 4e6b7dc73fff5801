/** A function from plain data to plain data, which a worker can find by `module` and `name`. */
export interface Job<Input, Output> {
  readonly module: string;
  readonly name: string;
  load(): Promise<(input: Input) => Output | Promise<Output>>;
}

type Loaders = Record<string, () => Promise<(input: never) => unknown>>;
type JobOf<Run> = Run extends (input: infer Input) => infer Output ? Job<Input, Awaited<Output>> : never;
type Jobs<Given extends Loaders> = {[Name in keyof Given]: JobOf<Awaited<ReturnType<Given[Name]>>>};

/** The module at the URL `module` must export the result as `jobs`. Each function is loaded only when asked for. */
export function declareJobs<Given extends Loaders>(module: string, loaders: Given): Jobs<Given> {
  return Object.fromEntries(Object.entries(loaders).map(([name, load]) => [name, {module, name, load}])) as Jobs<Given>;
}
