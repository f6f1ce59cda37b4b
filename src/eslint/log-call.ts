import { nearestLevel } from "../contract.js";
import {
  bare,
  type Edit,
  keyOf,
  type Node,
  type RuleContext,
  resolve,
  type Source,
} from "./ast.js";
import { isErrorLike, isObjectLiteral, type Pieces, piecesOf } from "./expressions.js";
import { loggerTest } from "./receivers.js";

/** Other loggers' methods, with our nearest. */
export const OTHER_METHODS: Partial<Record<string, string>> = Object.assign(Object.create(null), {
  ...Object.fromEntries(
    ["silly", "verbose", "http", "notice", "warning"].map((name) => [name, nearestLevel(name)]),
  ),
  ...{ crit: "fatal", alert: "fatal", emerg: "fatal" },
});
const METHODS = /^(trace|debug|info|warn|error|fatal|log)$/;

export const DIRECTIVE = /%[sdifjoO%]/g;

export interface LogCall {
  node: Node;
  source: Source;
  isTypeScript: boolean;
  method: string;
  /** A `log` whose first argument cannot be one of the levels. */
  lacksLevel: boolean;
  /** The fields or the error before the message, as in pino's order. */
  leading: Node | undefined;
  message: Node | undefined;
  /** Those of the message, if it is plainly a text. */
  pieces: Pieces | undefined;
  /** The arguments after the message. */
  rest: Node[];
  hasSpread: boolean;
  /** Makes the edits the fix if it is `isCertain`, and a suggestion otherwise. */
  report(messageId: string, data?: Record<string, string>, remedy?: Remedy): void;
}

export interface Remedy {
  messageId: string;
  edits: Edit[];
  isCertain: boolean;
}

export const directivesIn = (text: string) =>
  text.match(DIRECTIVE)?.filter((each) => each !== "%%") ?? [];

function lacksLevel([first, second]: Node[], source: Source): boolean {
  if (!first) return false;
  const pieces = piecesOf(first, source);
  if (pieces?.length === 1)
    return !second || !(nearestLevel(pieces[0]) || /^fatal$/i.test(`${pieces[0]}`));
  if (pieces) return !second || /\s/.test(pieces.join(""));
  const keys = resolve(first, source).properties?.map(keyOf);
  return isErrorLike(first, source) || !!keys?.every((key) => key && key !== "level");
}

function readCall(node: Node, method: string, context: RuleContext): LogCall {
  const source = context.sourceCode;
  const all = node.arguments ?? [];
  const hasNoLevel = method === "log" && lacksLevel(all, source);
  const args = method === "log" && !hasNoLevel ? all.slice(1) : all;
  const [first, second] = args;
  const isLeading =
    first &&
    second &&
    !piecesOf(first, source) &&
    (isObjectLiteral(first) || piecesOf(second, source));
  const [message, ...rest] = isLeading ? args.slice(1) : args;
  return {
    ...{ node, source, method, message, rest },
    isTypeScript:
      /\.[cm]?tsx?$/.test(context.filename) ||
      (!/\.[cm]?jsx?$/.test(context.filename) && !!source.parserServices?.esTreeNodeToTSNodeMap),
    lacksLevel: hasNoLevel,
    leading: isLeading ? first : undefined,
    pieces: message && piecesOf(message, source),
    hasSpread: args.some(({ type }) => type === "SpreadElement"),
    report(messageId, data = {}, remedy = undefined) {
      const problem = { node, messageId, data };
      if (!remedy) context.report(problem);
      else if (remedy.isCertain) context.report({ ...problem, fix: () => remedy.edits });
      else
        context.report({
          ...problem,
          suggest: [{ messageId: remedy.messageId, data, fix: () => remedy.edits }],
        });
    },
  };
}

/** A rule as ESLint takes it. */
export type Rule = {
  meta: {
    type: "problem";
    docs: { description: string };
    fixable: "code";
    hasSuggestions: true;
    schema: [];
    messages: Record<string, string>;
  };
  create(context: object): { CallExpression(node: object): void };
};

/** A rule that checks each call of a level's method on one of our loggers, and perhaps other nodes. */
export function ruleFor(
  description: string,
  messages: Record<string, string>,
  check: (call: LogCall) => void,
  otherChecks?: (context: RuleContext, isLogger: (node: Node) => boolean) => object,
): Rule {
  return {
    meta: {
      type: "problem",
      docs: { description },
      fixable: "code",
      hasSuggestions: true,
      schema: [],
      messages,
    },
    create(context: RuleContext) {
      const isLogger = loggerTest(context);
      return {
        ...otherChecks?.(context, isLogger),
        CallExpression(node: Node) {
          const callee = bare(node.callee as Node);
          const method = (callee.object && keyOf(callee)) ?? "";
          const isLevel = METHODS.test(method) || OTHER_METHODS[method];
          if (isLevel && isLogger(callee.object as Node)) check(readCall(node, method, context));
        },
      };
    },
  };
}
