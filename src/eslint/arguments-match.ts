import { parseTemplate, type Template } from "../record/template.js";
import { type Node, replace, textOf } from "./ast.js";
import { isCaught, isErrorLike, isObjectLiteral } from "./expressions.js";
import { directivesIn, type LogCall, ruleFor } from "./log-call.js";

/** As in `cause={}`, `Failed: {}` or `failed with {}`. */
function isForError({ names, literals }: Template, index: number): boolean {
  const name = names[index];
  if (name) return /^(e|ex|why)$|err|cause|reason|exception|failure|thrown/i.test(name);
  return /([:(-]|error|with|because|due to|by|reason)\s*$/i.test(literals[index] ?? "");
}

function checkCount(call: LogCall, template: Template, message: Node): void {
  const { rest, source, leading } = call;
  const data = {
    anchor: template.anchor,
    anchors: `${template.keys.length}`,
    given: `${rest.length}`,
  };
  if (rest.length) {
    call.report("tooFew", data);
    return;
  }
  // With no arguments the text is written as it is, but TypeScript counts its anchors.
  const isPlainlyText =
    template.holdsJson || (template.anchor === "<>" && !template.keys.some(Boolean));
  if (isPlainlyText && (leading || !call.isTypeScript)) return;
  const edits = [replace(message, `() => ${textOf(message, source)}`)];
  call.report(
    "tooFew",
    data,
    leading ? undefined : { messageId: "useSupplier", edits, isCertain: isPlainlyText },
  );
}

function checkCaught(call: LogCall, template: Template): void {
  const { rest, source } = call;
  const anchors = template.keys.length;
  const index = rest.findIndex((each) => isCaught(each, source));
  const caught = rest[index];
  const last = rest.at(-1) as Node;
  if (!caught || isErrorLike(last, source)) return;
  const hasFields = isObjectLiteral(last);
  if (index < anchors && isForError(template, index) && rest.length === anchors + 1 && hasFields)
    return;
  // Without it there is a value for each anchor, and at most the fields.
  const isCertain = index >= anchors || (index === 0 && rest.length - +hasFields === anchors + 1);
  const moved = [...rest.slice(index + 1), caught];
  const edits = rest.slice(index).map((each, i) => replace(each, textOf(moved[i] as Node, source)));
  call.report(
    "notLast",
    { name: source.getText(caught) },
    { messageId: "moveLast", edits, isCertain },
  );
}

function check(call: LogCall): void {
  const { message, pieces, rest, source } = call;
  if (!message || pieces?.length !== 1 || call.hasSpread || call.lacksLevel) return;
  const text = pieces[0] as string;
  if (rest.length && directivesIn(text).length) return;
  const template = parseTemplate(text);
  const anchors = template.keys.length;
  const areFieldsOrError = rest.every((each) => isObjectLiteral(each) || isErrorLike(each, source));
  if (template.holdsJson && rest.length && areFieldsOrError) return;

  if (rest.length < anchors) checkCount(call, template, message);
  else if (rest.length > anchors) checkCaught(call, template);
  else if (rest.some((each, index) => isErrorLike(each, source) && !isForError(template, index)))
    call.report("errorFillsGap", { anchor: template.anchor });
  else if (template.anchor === "<>" && isObjectLiteral(rest.at(-1)) && !template.keys.at(-1))
    call.report("fieldsFillGap");
}

export const argumentsMatch = ruleFor(
  "Give each placeholder its argument, and put a caught value last",
  {
    tooFew:
      "The template has {{anchors}} {{anchor}} and {{given}} argument(s), so a placeholder would stay empty. Pass the missing value, or put a backslash before a {{anchor}} that is only text.",
    errorFillsGap:
      "The error would fill a {{anchor}} that is meant for another value. Pass that value, with the error after it, or key the placeholder as `cause=`.",
    fieldsFillGap: "The fields would fill the <> in this text. Write them before the text.",
    notLast:
      "`{{name}}` may be no Error, and would then be taken for a value, or for an extra argument. Pass it last.",
    moveLast: "Pass `{{name}}` last.",
    useSupplier: "Pass the text as `() => text`, which has no placeholders.",
  },
  check,
);
