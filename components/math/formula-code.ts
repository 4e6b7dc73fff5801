import {isConstantNode, isFunctionNode, isOperatorNode, isParenthesisNode, isSymbolNode, type MathNode} from "mathjs";
import type {Formula} from "./formula.js";

// Like formula.ts, this pulls in mathjs, so import it on use.

export interface Dialect {
  /** Never the name itself, which might mean something else in the language. */
  symbol(name: string): string;
  call(name: string, args: readonly string[]): string;
}

const BINDING: Record<string, number> = {
  add: 1,
  subtract: 1,
  multiply: 2,
  divide: 2,
  unaryMinus: 3,
  unaryPlus: 3,
  pow: 4,
};
const ATOM = 5;

function print(node: MathNode, dialect: Dialect): {code: string; binding: number} {
  const operand = (child: MathNode, loosest: number): string => {
    const {code, binding} = print(child, dialect);
    return binding < loosest ? `(${code})` : code;
  };
  if (isParenthesisNode(node)) return print(node.content, dialect);
  if (isConstantNode(node)) return {code: String(node.value), binding: node.value < 0 ? 0 : ATOM};
  if (isSymbolNode(node)) return {code: dialect.symbol(node.name), binding: ATOM};
  if (isFunctionNode(node))
    return {
      code: dialect.call(
        node.fn.name,
        node.args.map((arg) => operand(arg, 0)),
      ),
      binding: ATOM,
    };
  if (!isOperatorNode(node)) throw new TypeError(`A ${node.type} cannot have passed compileFormula.`);
  const [binding, [first, second]] = [BINDING[node.fn], node.args];
  if (!second) return {code: `${node.op}${operand(first, ATOM)}`, binding};
  if (node.fn === "pow") return {code: `${operand(first, ATOM)} ** ${operand(second, ATOM)}`, binding};
  return {code: `${operand(first, binding)} ${node.op} ${operand(second, binding + 1)}`, binding};
}

/** A formula as an expression in JavaScript or Python. It is printed from the checked tree, never from the typed text. */
export function toCode({tree}: Formula, dialect: Dialect): string {
  return print(tree, dialect).code;
}
