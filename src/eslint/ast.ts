// What the rules use of ESLint and of its syntax trees, so that nothing of it has to be imported.

/** Any node of ESTree, or of its TypeScript extension. Which keys it has depends on its `type`. */
export interface Node {
  type: string;
  range: [number, number];
  parent: Node;
  name?: string;
  operator?: string;
  kind?: string;
  computed?: boolean;
  /** A literal's value, or a property's node. */
  value?: unknown;
  object?: Node;
  property?: Node;
  callee?: Node;
  key?: Node;
  id?: Node;
  init?: Node;
  left?: Node;
  right?: Node;
  expression?: Node;
  parameter?: Node;
  imported?: Node;
  source?: Node;
  typeAnnotation?: Node;
  typeName?: Node;
  body?: Node | Node[];
  arguments?: Node[];
  properties?: Node[];
  params?: Node[];
  types?: Node[];
  expressions?: Node[];
  quasis?: { value: { cooked: string } }[];
}

export interface Variable {
  defs: { type: string; name: Node; node: Node; parent?: Node }[];
  references: { writeExpr?: Node | null; isWrite(): boolean }[];
}

interface Scope {
  upper: Scope | null;
  set: Map<string, Variable>;
}

export interface Source {
  text: string;
  visitorKeys: Record<string, string[]>;
  parserServices?: { esTreeNodeToTSNodeMap?: unknown };
  getText(node: Node): string;
  getScope(node: Node): Scope;
  getCommentsInside(node: Node): unknown[];
}

/** Replaces a range of the source. */
export type Edit = { range: [number, number]; text: string };

export interface RuleContext {
  filename: string;
  sourceCode: Source;
  settings: Record<string, unknown>;
  report(problem: {
    node: Node;
    messageId: string;
    data?: Record<string, string>;
    fix?: () => Edit[];
    suggest?: { messageId: string; data?: Record<string, string>; fix(): Edit[] }[];
  }): void;
}

const TRANSPARENT = /^(ChainExpression|TSNonNullExpression|TSAsExpression|TSSatisfiesExpression)$/;

/** Without what has no effect at run time. */
export function bare(node: Node): Node {
  return TRANSPARENT.test(node.type) ? bare(node.expression as Node) : node;
}

/** The name of a member or property, unless it is computed at run time. */
export function keyOf(node: Node): string | undefined {
  const key = node.property ?? node.key;
  if (key?.type === "Literal") return `${key.value}`;
  if (node.computed) return undefined;
  return key?.type === "PrivateIdentifier" ? `#${key.name}` : key?.name;
}

/** The node and all that is in it. */
export function descendants(node: Node, source: Source): Node[] {
  const children = (source.visitorKeys[node.type] ?? []).flatMap(
    (key) => Reflect.get(node, key) ?? [],
  );
  return [node, ...children.flatMap((child) => (child ? descendants(child, source) : []))];
}

export function variableOf(node: Node, source: Source): Variable | undefined {
  if (node.type !== "Identifier") return undefined;
  for (let scope: Scope | null = source.getScope(node); scope; scope = scope.upper) {
    const variable = scope.set.get(node.name as string);
    if (variable) return variable;
  }
  return undefined;
}

/** The expression itself or, for a variable that is set once, what it is set to. */
export function resolve(given: Node, source: Source, depth = 0): Node {
  const node = bare(given);
  const writes = variableOf(node, source)?.references.filter((each) => each.isWrite());
  const value = writes?.length === 1 ? writes[0]?.writeExpr : undefined;
  // A pattern, a loop and a default value write too, but something else than this expression.
  const { type, id, left, operator } = value?.parent ?? ({} as Partial<Node>);
  const isWhole =
    (type === "VariableDeclarator" ? id : operator === "=" ? left : undefined)?.type ===
    "Identifier";
  const isVariable = variableOf(node, source)?.defs[0]?.type === "Variable";
  return value && isWhole && isVariable && depth < 10 ? resolve(value, source, depth + 1) : node;
}

export const replace = (node: Node, text: string): Edit => ({ range: node.range, text });

/** An argument's source, fit to stand anywhere in a list of arguments. */
export function textOf(node: Node, source: Source): string {
  return node.type === "SequenceExpression" ? `(${source.getText(node)})` : source.getText(node);
}
