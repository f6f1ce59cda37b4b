import { spellTemplate } from "../record/tagged-template.js";
import { parseTemplate } from "../record/template.js";
import { bare, descendants, type Node, replace, resolve } from "./ast.js";
import { isErrorLike, keysOf, piecesOf } from "./expressions.js";
import {
  DIRECTIVE,
  directivesIn,
  type LogCall,
  OTHER_METHODS,
  type Remedy,
  ruleFor,
} from "./log-call.js";

/** A literal with the same quotes as the one that it replaces. */
function quoted(text: string, quote: string | undefined): string {
  const json = JSON.stringify(text);
  if (quote !== "'" && quote !== "`") return json;
  const inside = json.slice(1, -1).replace(/\\./g, (pair) => (pair === '\\"' ? '"' : pair));
  return quote + inside.replace(quote === "'" ? /'/g : /`|\$\{/g, "\\$&") + quote;
}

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
  // A constant's name may be used elsewhere, and a comment would be lost.
  const isInPlace =
    !descendants(message, source).some(({ type }) => type === "Identifier") &&
    !source.getCommentsInside(message).length;
  if (
    !isInPlace ||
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
  const mayHaveAnchors = parseTemplate(text).keys.length === rest.length && text.includes("{}");
  return {
    messageId: "useAnchors",
    edits: [replace(message, quoted(template.text, source.getText(message)[0]))],
    isCertain: readsTheSame && keepsFields && !hasMoreText && !mayHaveAnchors,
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
    method: "There is no method `{{method}}`, so this call would throw. Write `{{nearest}}`.",
    noLevel:
      "`log` takes a level first, so this could be written as an error, or without its message. Write `info`.",
    useAnchors: "Write anchors.",
    useMethod: "Write `{{nearest}}`.",
  },
  check,
);
