/** A value that a function cannot work with. The message starts with the name of the argument at fault. */
export class ArgumentError extends Error {
  override readonly name = "ArgumentError";
  readonly argument: string;

  constructor(argument: string, problem: string) {
    super(`${argument} ${problem}`);
    this.argument = argument;
  }
}

/** Adds to any refusal where it arose, such as which row of a record. */
export function located<T>(place: string, compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    if (error instanceof ArgumentError) error.message += ` (${place})`;
    throw error;
  }
}

/** A result, or the reason why there is none. */
export type Attempt<T> = {value: T; problem?: undefined} | {value?: undefined; problem: string};

/** Turns a refused argument into data, for callers to whom a filter breaking down is a result. Bugs still throw. */
export function attempt<T>(compute: () => T): Attempt<T> {
  try {
    return {value: compute()};
  } catch (error) {
    if (error instanceof ArgumentError) return {problem: error.message};
    throw error;
  }
}
