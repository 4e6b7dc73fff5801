import {
  derivative,
  isFunctionNode,
  isOperatorNode,
  isParenthesisNode,
  parse,
  simplify,
  simplifyCore,
  type MathNode,
} from "mathjs";
import {ArgumentError} from "./errors.js";
import {compileFormula, compileTree, uses, type Formula, type FormulaRules} from "./formula.js";

// Like formula.ts, this pulls in mathjs, so import it on use.

/** Full simplification can take seconds on a larger tree. */
const MOST_NODES_TO_SIMPLIFY = 60;
const LARGEST_SLOPE = 3000;

/** Rewrites the functions that mathjs cannot differentiate as ones with the same slopes. */
function differentiable(tree: MathNode, name: string): MathNode {
  return tree.transform((node) => {
    if (!isFunctionNode(node)) return node;
    if (node.fn.name === "atan2" || node.fn.name === "hypot") {
      const [first, second] = node.args.map((arg) => differentiable(arg, name).toString());
      return parse(node.fn.name === "atan2" ? `atan((${first}) / (${second}))` : `sqrt((${first})^2 + (${second})^2)`);
    }
    if (["sign", "floor", "min", "max"].includes(node.fn.name))
      throw new ArgumentError(name, `calls ${node.fn.name}, which has no formula for its slope`);
    return node;
  });
}

function slopeOf(tree: MathNode, variable: string, rules: FormulaRules): MathNode {
  const plain = (node: MathNode): MathNode => derivative(differentiable(node, rules.name), variable, {simplify: false});
  if (!isFunctionNode(tree) || tree.fn.name !== "atan2") return plain(tree);
  // A bearing's slope by way of atan(y / x) would have no value where x is 0.
  const [y, x] = tree.args;
  return parse(`((${x}) * (${plain(y)}) - (${y}) * (${plain(x)})) / ((${x})^2 + (${y})^2)`);
}

/** The chain rule copies each operand once for every operation above it, so this is about the size of a slope. */
function slopeSize(node: MathNode): {nodes: number; copies: number} {
  let [nodes, copies] = [1, 0];
  node.forEach((child) => {
    const size = slopeSize(child);
    nodes += size.nodes;
    copies += size.copies;
  });
  const copiesNothing = isParenthesisNode(node) || (isOperatorNode(node) && ["+", "-"].includes(node.op));
  return {nodes, copies: copies + (copiesNothing ? 1 : nodes)};
}

/** The formula's partial derivatives with respect to the given variables. It must have passed `compileFormula`. */
export function gradient(formula: Formula, rules: FormulaRules, variables = rules.variables): Formula[] {
  return variables.map((variable) => {
    if (!uses(formula, variable)) return compileFormula("0", rules);
    if (slopeSize(formula.tree).copies > LARGEST_SLOPE)
      throw new ArgumentError(rules.name, "is too intricate to differentiate");
    const slope = simplifyCore(slopeOf(formula.tree, variable, rules));
    const isSmall = slope.filter(() => true).length <= MOST_NODES_TO_SIMPLIFY;
    return compileTree(isSmall ? simplify(slope) : slope, {...rules, maxDepth: Infinity});
  });
}
