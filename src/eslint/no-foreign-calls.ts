import { spellTemplate } from "../record/tagged-template.js";
import { parseTemplate } from "../record/template.js";
import { bare, type Node, replace, resolve } from "./ast.js";
import { isErrorLike, keysOf, mayBeError, piecesOf } from "./expressions.js";
import { memberChecks } from "./foreign-members.js";
import {
  DIRECTIVE,
  directivesIn,
  type LogCall,
  OTHER_METHODS,
  type Remedy,
  ruleFor,
} from "./log-call.js";
import { canRewrite, quotedLike } from "./text-literals.js";

function splitAtDirectives(text: string): string[] {
  const pieces = [""];
  let end = 0;
  for (const { 0: directive, index } of text.matchAll(DIRECTIVE)) {
    pieces[pieces.length - 1] += text.slice(end, index) + (directive === "%%" ? "%" : "");
    if (directive !== "%%") pieces.push("");
    end = index + 2;
  }
  pieces[pieces.length - 1] += text.slice(end);
  return pieces;
}

function withAnchors(
  { source, rest, leading, hasSpread }: LogCall,
  message: Node,
  text: string,
): Remedy | undefined {
  const directives = directivesIn(text);
  const template = parseTemplate(spellTemplate(splitAtDirectives(text)));
  if (
    !canRewrite(message, source) ||
    hasSpread ||
    rest.length < directives.length ||
    template.keys.length !== directives.length
  )
    return undefined;

  const isText = (node: Node) => !!piecesOf(node, source);
  // The others round a number, or put a text in quotes.
  const readsTheSame = directives.every(
    (each, i) => each === "%s" || (/[df]/.test(each) && !isText(rest[i] as Node)),
  );
  const others = [...(leading ? [leading] : []), ...rest.slice(directives.length)];
  // A key before an anchor makes a field, which must not take the place of one that is given.
  const newKeys = template.names.filter((name) => name !== undefined);
  const keepsFields = others.every(
    (each) =>
      isErrorLike(each, source) || !newKeys.some((key) => keysOf(each)?.includes(key) ?? true),
  );
  // A console adds these to the message, and winston adds a field `message`.
  const hasMoreText = others.some(
    (each) =>
      isText(each) ||
      resolve(each, source).type === "Literal" ||
      (each !== leading && keysOf(each)?.includes("message")),
  );
  // With an argument to spare, an error in first place is the record's, and the values move up.
  const movesValues = rest.length > directives.length && mayBeError(rest[0] as Node, source);
  const mayHaveAnchors = parseTemplate(text).keys.length === rest.length && text.includes("{}");
  return {
    messageId: "useAnchors",
    edits: [replace(message, quotedLike(message, template.text, source))],
    isCertain: readsTheSame && keepsFields && !hasMoreText && !movesValues && !mayHaveAnchors,
  };
}

function check(call: LogCall): void {
  const { method, message, pieces, rest } = call;
  const directives = rest.length && pieces ? directivesIn(pieces.join("x")) : [];
  const nearest = call.lacksLevel ? "info" : OTHER_METHODS[method];
  if (nearest) {
    const callee = bare(call.node.callee as Node);
    const edits = [replace(callee.property as Node, callee.computed ? `"${nearest}"` : nearest)];
    // A console joins further arguments to the message, and a first word may be a level of its own.
    const isCertain =
      !call.lacksLevel ||
      call.node.arguments?.length === 1 ||
      (directives.length === rest.length && !call.leading);
    call.report(
      call.lacksLevel ? "noLevel" : "method",
      { method, nearest },
      { messageId: "useMethod", edits, isCertain },
    );
  }
  if (!message || !directives.length) return;
  const text = pieces?.length === 1 ? pieces[0] : undefined;
  // A template that has its own anchors may hold a percentage, as in `100%sure`.
  const hasAnchors = text && parseTemplate(text).keys.length;
  if (hasAnchors && !directivesIn(text.replace(/\d%[a-z]{2}/g, "")).length) return;
  const data = { directive: directives[0] as string };
  call.report("printf", data, text === undefined ? undefined : withAnchors(call, message, text));
}

export const noForeignCalls = ruleFor(
  "Replace other loggers' placeholders and methods",
  {
    printf:
      "{{directive}} means nothing here, so its value would be missing from the message. Write {} in its place.",
    method: "There is no method `{{method}}`, so a call of it would throw. Write `{{nearest}}`.",
    member: "There is no `{{member}}` on this logger, so using it would throw or do nothing.",
    level:
      "This logger has no `level`. Ask `isEnabled`, or call `setLevel` on what `setUpLogging` returns.",
    noLevel:
      "`log` takes a level first, so this could be written as an error, or without its message. Write `info`.",
    useAnchors: "Write {} placeholders.",
    useMethod: "Write `{{nearest}}`.",
  },
  check,
  memberChecks,
);
