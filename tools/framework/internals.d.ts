// The parts of Framework that we call. It publishes no types.

declare module "@observablehq/framework/dist/resolvers.js" {
  /** From an import's specifier to the path that serves it. */
  export const builtins: Map<string, string>;
}

declare module "@observablehq/framework/dist/config.js" {
  export function readConfig(): Promise<object>;
}

declare module "@observablehq/framework/dist/build.js" {
  export function build(options: {config: object}): Promise<void>;
}
