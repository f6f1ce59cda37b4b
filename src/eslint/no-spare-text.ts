import { spellTemplate } from "../record/tagged-template.js";
import { parseTemplate, type Template } from "../record/template.js";
import { type Node, replace } from "./ast.js";
import { isTextOrNumber, mayBeError } from "./expressions.js";
import { directivesIn, type LogCall, type Remedy, ruleFor } from "./log-call.js";
import { canRewrite, quotedLike } from "./text-literals.js";

/** Adds an anchor for each of the first `count` extra arguments, with a space as a console would. */
function withMoreAnchors(
  call: LogCall,
  message: Node,
  before: Template,
  count: number,
): Remedy | undefined {
  const { source, rest, leading } = call;
  const end = before.literals.at(-1) as string;
  const spaced = /\s$/.test(end) ? end : `${end} `;
  const after = parseTemplate(
    spellTemplate([...before.literals.slice(0, -1), spaced, ...Array(count - 1).fill(" "), ""]),
  );
  if (!canRewrite(message, source) || after.keys.length !== before.keys.length + count)
    return undefined;
  // A text that ends in `key=` makes a field, which could take the place of one that is given.
  const mayClash = after.keys[before.keys.length] && (leading || rest.length > after.keys.length);
  return {
    messageId: "addAnchors",
    edits: [replace(message, quotedLike(message, after.text, source))],
    isCertain: !mayClash,
  };
}

function check(call: LogCall): void {
  const { message, pieces, rest, source } = call;
  if (!message || pieces?.length !== 1 || call.hasSpread || call.lacksLevel) return;
  const text = pieces[0] as string;
  if (directivesIn(text).length) return;
  const template = parseTemplate(text);
  const spares = rest.slice(template.keys.length);
  const spare = spares.find((each) => isTextOrNumber(each, source));
  // A first argument that is the error moves the values up.
  if (!spare || (template.keys.length && mayBeError(rest[0] as Node, source))) return;

  const other = spares.findIndex((each) => !isTextOrNumber(each, source));
  const count = other < 0 ? spares.length : other;
  const remedy = count ? withMoreAnchors(call, message, template, count) : undefined;
  call.report("spareText", { value: source.getText(spare) }, remedy);
}

export const noSpareText = ruleFor(
  "Keep a text or a number in the message, where a console would have put it",
  {
    spareText:
      "`{{value}}` fills no placeholder, so it goes under `args` and not into the message. Add a {} for it.",
    addAnchors: "Add a {} for each.",
  },
  check,
);
