// Which expressions are our loggers. Without type information, only the plain cases can be told.
import { expectThat } from "../checks.js";
import {
  bare,
  descendants,
  keyOf,
  type Node,
  type RuleContext,
  resolve,
  type Source,
  variableOf,
} from "./ast.js";

const MAKERS = /^(forName|forClass|voidLogger|toThrottledLogger)$/;

function isOurModule(given: Node | undefined, source: Source): boolean {
  if (!given) return false;
  const node = resolve(given, source);
  const [definition] = variableOf(node, source)?.defs ?? [];
  const name = node.callee?.name === "require" ? node.arguments?.[0] : definition?.parent?.source;
  return name?.value === "ignite-logging";
}

/** Whether this is the package's export of that name, however it was imported. */
function isExport(given: Node, name: string, source: Source): boolean {
  const node = resolve(given, source);
  if (node.type === "MemberExpression")
    return keyOf(node) === name && isOurModule(node.object, source);
  const [definition] = variableOf(node, source)?.defs ?? [];
  if (definition?.type === "ImportBinding")
    return definition.node.imported?.name === name && isOurModule(node, source);
  return (
    !!definition &&
    keyOf(definition.name.parent) === name &&
    isOurModule(definition.node.init ?? undefined, source)
  );
}

function isTyped(declared: Node | undefined): boolean {
  const type = declared?.typeAnnotation?.typeAnnotation;
  return (type?.types ?? [type]).some(
    (each) => (each?.typeName?.right ?? each?.typeName)?.name === "IgniteLogger",
  );
}

function classBodyAround(node: Node | undefined): Node | undefined {
  return !node || node.type === "ClassBody" ? node : classBodyAround(node.parent);
}

const asWritten = (text: string) => text.replace(/[\s?!]/g, "");

/** Returns a test for a call's receiver in this file. */
export function loggerTest({ sourceCode: source, settings }: RuleContext): (node: Node) => boolean {
  const { loggers = [] } = Object(settings["ignite-logging"]);
  const isList = Array.isArray(loggers) && loggers.every((each) => typeof each === "string");
  expectThat(isList, 'settings["ignite-logging"].loggers as a list of receivers', loggers);
  const listed = new Set((loggers as string[]).map(asWritten));
  /** The answers for each class's members. One that is being worked out counts as no. */
  const members = new Map<Node, Map<string, boolean>>();

  function declaresLogger(node: Node, key: string): boolean {
    if (node.type === "TSParameterProperty") {
      const parameter = node.parameter?.left ?? node.parameter;
      return parameter?.name === key && isTyped(parameter);
    }
    if (node.type === "PropertyDefinition")
      return (
        keyOf(node) === key && (isTyped(node) || (!!node.value && isLogger(node.value as Node)))
      );
    const { left, right } = node;
    const setsIt = node.type === "AssignmentExpression" && left?.object?.type === "ThisExpression";
    return setsIt && keyOf(left as Node) === key && isLogger(right as Node);
  }

  function isOwnMember(node: Node): boolean {
    const body = classBodyAround(node);
    const key = keyOf(node);
    const owner = node.object as Node;
    const isOwn =
      owner.type === "ThisExpression" || (owner.name && owner.name === body?.parent.id?.name);
    if (!body || !key || !isOwn) return false;
    const known = members.get(body) ?? new Map<string, boolean>();
    members.set(body, known);
    if (!known.has(key)) {
      known.set(key, false);
      known.set(
        key,
        descendants(body, source).some((each) => declaresLogger(each, key)),
      );
    }
    return !!known.get(key);
  }

  function isLogger(given: Node, depth = 0): boolean {
    if (listed.has(asWritten(source.getText(bare(given))))) return true;
    if (isTyped(variableOf(bare(given), source)?.defs[0]?.name)) return true;
    const node = resolve(given, source);
    if (depth > 20) return false;
    if (node !== bare(given)) return isLogger(node, depth + 1);
    if (node.type === "MemberExpression") return isOwnMember(node);
    if (node.type === "NewExpression") return isExport(node.callee as Node, "IgniteLogger", source);
    const callee = node.type === "CallExpression" ? bare(node.callee as Node) : undefined;
    if (!callee?.object) return false;
    const method = keyOf(callee) ?? "";
    if (method === "with" || method === "child") return isLogger(callee.object, depth + 1);
    return MAKERS.test(method) && isExport(callee.object, "Loggers", source);
  }

  return isLogger;
}
