// What can be told of an argument from its syntax alone.
import { bare, descendants, keyOf, type Node, resolve, type Source, variableOf } from "./ast.js";

/** A text's constant pieces. Between each two stands something that is known only at run time. */
export type Pieces = string[];

const TEXT_CALL = /^(String|stringify|toString|join|format|inspect|trim|toUpperCase|toLowerCase)$/;
const PURE_CALL =
  /^(Number|Boolean|toFixed|toISOString|keys|values|slice|substring|round|floor|ceil|min|max|now)$/;
const EFFECT = /^(Assignment|Update|Await|Yield|TaggedTemplate)Expression$/;

const calledName = ({ callee }: Node) => (callee && (callee.name ?? keyOf(bare(callee)))) ?? "";

function concat(left: Pieces, right: Pieces): Pieces {
  return [...left.slice(0, -1), `${left.at(-1)}${right[0]}`, ...right.slice(1)];
}

/** `undefined` unless the expression is plainly a text. */
export function piecesOf(given: Node, source: Source, depth = 0): Pieces | undefined {
  const node = resolve(given, source);
  if (depth > 50) return undefined;
  const part = (each: Node) => piecesOf(each, source, depth + 1);
  if (node.type === "Literal") return typeof node.value === "string" ? [node.value] : undefined;
  if (node.type === "TemplateLiteral") {
    const [first = "", ...rest] = (node.quasis ?? []).map(({ value }) => value.cooked);
    const parts = rest.flatMap((text, i) => [
      part(node.expressions?.[i] as Node) ?? ["", ""],
      [text],
    ]);
    return parts.reduce(concat, [first]);
  }
  if (node.type === "BinaryExpression" && node.operator === "+") {
    const [left, right] = [part(node.left as Node), part(node.right as Node)];
    return (left ?? right) && concat(left ?? ["", ""], right ?? ["", ""]);
  }
  const isText =
    (node.type === "CallExpression" && TEXT_CALL.test(calledName(node))) ||
    (node.type === "MemberExpression" && /^(message|stack)$/.test(keyOf(node) ?? "")) ||
    variableOf(node, source)?.defs[0]?.name.typeAnnotation?.typeAnnotation?.type ===
      "TSStringKeyword";
  return isText ? ["", ""] : undefined;
}

/** The parameter of a `catch`, or of a function that is given to `.catch`. */
export function isCaught(node: Node, source: Source): boolean {
  const [definition] = variableOf(bare(node), source)?.defs ?? [];
  if (definition?.type === "CatchClause") return definition.name.parent.type === "CatchClause";
  const owner = definition?.type === "Parameter" ? definition.node : undefined;
  return owner?.params?.[0] === definition?.name && !!owner && calledName(owner.parent) === "catch";
}

export function isErrorLike(node: Node, source: Source): boolean {
  const value = resolve(node, source);
  return (
    isCaught(node, source) ||
    (value.type === "NewExpression" && /(Error|Exception)$/.test(calledName(value)))
  );
}

const ERROR_NAME = /^(e|ex|err|error|exception|cause|reason)\d?$|(Err|Error|Exception)$/;

/** Also by its name alone. */
export function mayBeError(node: Node, source: Source): boolean {
  const name = bare(node).name ?? keyOf(bare(node)) ?? "";
  return isErrorLike(node, source) || (ERROR_NAME.test(name) && !piecesOf(node, source));
}

/** By its syntax or its declared type, so it can be neither fields nor an error. */
export function isTextOrNumber(given: Node, source: Source): boolean {
  const node = resolve(given, source);
  const declared = variableOf(node, source)?.defs[0]?.name.typeAnnotation?.typeAnnotation?.type;
  return (
    !!piecesOf(node, source) ||
    typeof node.value === "number" ||
    declared === "TSNumberKeyword" ||
    (node.type === "MemberExpression" && keyOf(node) === "length") ||
    (/^(Binary|Unary)Expression$/.test(node.type) && /^[-+*/%]$/.test(`${node.operator}`))
  );
}

export const isObjectLiteral = (node: Node | undefined) =>
  !!node && bare(node).type === "ObjectExpression";

/** `undefined` if the object may have keys that cannot be seen. */
export function keysOf(node: Node): string[] | undefined {
  const keys = bare(node).properties?.map(keyOf);
  return keys?.every((key) => key !== undefined) ? keys : undefined;
}

/** Whether it could matter when the expression is evaluated, or that it is. */
export function hasEffects(node: Node, source: Source): boolean {
  return descendants(node, source).some((each) => {
    if (each.type === "NewExpression") return !/^(Date|\w*Error)$/.test(calledName(each));
    if (each.type !== "CallExpression") return EFFECT.test(each.type) || each.operator === "delete";
    return !TEXT_CALL.test(calledName(each)) && !PURE_CALL.test(calledName(each));
  });
}

/** An identifier that names a member or a key, and no variable. */
function isName(node: Node): boolean {
  const { computed, property, key, value } = node.parent;
  return !computed && (property === node || (key === node && value !== node));
}

/** A constant, an import, a global, or a parameter that is never assigned. */
function neverChanges(node: Node, source: Source): boolean {
  const variable = variableOf(node, source);
  const [definition] = variable?.defs ?? [];
  if (definition?.type === "Variable") return definition.parent?.kind === "const";
  return !variable?.references.some((each) => each.isWrite());
}

const variablesIn = (nodes: Node[]) =>
  nodes.filter((each) => each.type === "Identifier" && !isName(each));

/** Whether its value is the same before and after any other expression. */
export function isInert(node: Node, source: Source): boolean {
  const nodes = descendants(node, source);
  const isSimple = nodes.every(({ type }) =>
    /^(ObjectExpression|Property|Identifier|Literal)$/.test(type),
  );
  return isSimple && variablesIn(nodes).every((each) => neverChanges(each, source));
}

/** Inside a function, TypeScript forgets what it knew of a property and of a variable that changes. */
export function keepsItsTypesInFunction(node: Node, source: Source): boolean {
  const nodes = descendants(node, source);
  const isOnlyShown = (each: Node) =>
    each.parent.type === "TemplateLiteral" ||
    (each.parent.callee === each && variableOf(each.object as Node, source)?.defs.length !== 1) ||
    (each.parent.operator === "+" && !!piecesOf(each.parent, source));
  const members = nodes.filter(({ type }) => type === "MemberExpression");
  const hasThis = nodes.some(
    ({ type, parent }) => type === "ThisExpression" && parent.type !== "MemberExpression",
  );
  return (
    !hasThis &&
    members.every(isOnlyShown) &&
    variablesIn(nodes).every((each) => neverChanges(each, source))
  );
}
