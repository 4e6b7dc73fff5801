// Two ESLint rules. Both count imports of types, and those made on use.
import {readFileSync, statSync} from "node:fs";
import {dirname, relative, resolve} from "node:path";
import {fileURLToPath} from "node:url";
import ts from "typescript";
import {objectionTo} from "./layers.js";

const COMPONENTS = fileURLToPath(new URL("../../components", import.meta.url));

export const withinComponents = (file) => relative(COMPONENTS, file).replaceAll("\\", "/");

/** The project's own modules that a text imports, each with its place in the text. */
function importsIn(text, file) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({fileName}) => fileName.startsWith("."))
    .map(({fileName, pos}) => ({to: resolve(dirname(file), fileName.replace(/\.js$/, ".ts")), pos}));
}

const known = new Map();

/** An editor keeps ESLint running, so a file that has changed is read again. */
function importsOf(file) {
  const changed = statSync(file, {throwIfNoEntry: false})?.mtimeMs;
  if (changed === undefined) return [];
  if (known.get(file)?.changed !== changed)
    known.set(file, {changed, imports: importsIn(readFileSync(file, "utf8"), file).map(({to}) => to)});
  return known.get(file).imports;
}

/** A chain of imports from one file to another. `tried` gathers the files that need no second look. */
function chainBetween(from, to, tried) {
  if (from === to) return [to];
  if (tried.has(from)) return undefined;
  tried.add(from);
  for (const next of importsOf(from)) {
    const rest = chainBetween(next, to, tried);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** A rule from a function that, given a file, judges each file that it imports. */
const ruleFrom = (judgeFor) => ({
  meta: {type: "problem", schema: []},
  create: (context) => ({
    Program() {
      const {filename, sourceCode} = context;
      const judge = judgeFor(filename);
      for (const {to, pos} of importsIn(sourceCode.text, filename)) {
        const message = judge(to);
        if (message) context.report({message, loc: sourceCode.getLocFromIndex(pos)});
      }
    },
  }),
});

export const importRules = {
  rules: {
    layers: ruleFrom((file) => (to) => objectionTo(withinComponents(file), withinComponents(to))),
    "no-cycle": ruleFrom((file) => {
      const tried = new Set();
      return (to) => {
        const chain = chainBetween(to, file, tried);
        return chain && `Import cycle: ${[file, ...chain].map((path) => relative(dirname(file), path)).join(" → ")}.`;
      };
    }),
  },
};
