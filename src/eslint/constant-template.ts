import { parseTemplate } from "../record/template.js";
import { bare, descendants, type Node, replace, resolve, textOf } from "./ast.js";
import {
  hasEffects,
  isErrorLike,
  isInert,
  isObjectLiteral,
  keepsItsTypesInFunction,
  keysOf,
} from "./expressions.js";
import { directivesIn, type LogCall, type Remedy, ruleFor } from "./log-call.js";

function inPinosOrder({ source, rest, pieces }: LogCall, message: Node): Remedy | undefined {
  const [only] = rest;
  if (!only || rest.length > 1) return undefined;
  const isError = only.type === "Identifier" && isErrorLike(only, source);
  if (!isError && !isObjectLiteral(only)) return undefined;
  // A caught value may be a text, which in first place would be taken for the message.
  const fields = !isError
    ? textOf(only, source)
    : only.name === "err"
      ? "{ err }"
      : `{ err: ${only.name} }`;
  const canSwap =
    isInert(only, source) || ![message, only].some((each) => hasEffects(each, source));
  // A stack, or the `message` of just anything, may be no text.
  const isText = !!pieces && resolve(message, source).type !== "MemberExpression";
  return {
    messageId: "usePinosOrder",
    edits: [replace(message, fields), replace(only, textOf(message, source))],
    isCertain: canSwap && isText,
  };
}

function asSupplier({ source, isTypeScript, pieces }: LogCall, message: Node): Remedy | undefined {
  if (descendants(message, source).some(({ type }) => /^(Await|Yield)Expression$/.test(type)))
    return undefined;
  const isString = resolve(message, source).type !== "MemberExpression";
  const compiles = !isTypeScript || (isString && keepsItsTypesInFunction(message, source));
  return {
    messageId: "useSupplier",
    edits: [replace(message, `() => ${textOf(message, source)}`)],
    isCertain: !!pieces && compiles && !hasEffects(message, source),
  };
}

function check(call: LogCall): void {
  const { message, pieces, rest, leading, source } = call;
  if (!message || !rest.length || call.lacksLevel || pieces?.length === 1) return;
  // What is not plainly a text is still the message if fields follow it.
  const mayBeText =
    /^(Identifier|MemberExpression|CallExpression)$/.test(bare(message).type) &&
    !isErrorLike(message, source);
  const isFunction = /Function/.test(resolve(message, source).type);
  if (!pieces && (!mayBeText || isFunction || leading || !isObjectLiteral(rest[0]))) return;
  // A wrapper that passes its own template and arguments on.
  if (call.hasSpread && bare(message).type === "Identifier") return;

  const known = pieces?.join("x") ?? "";
  const template = parseTemplate(known);
  const hasAnchors =
    template.anchor === "{}"
      ? !template.holdsJson && template.keys.length
      : template.keys.some(Boolean);
  if (hasAnchors || directivesIn(known).length || leading) {
    call.report("mixed");
    return;
  }
  const forms = [inPinosOrder(call, message), asSupplier(call, message)];
  const remedies = (isObjectLiteral(rest[0]) ? forms : forms.reverse()).filter((each) => !!each);
  const remedy = remedies.find(({ isCertain }) => isCertain) ?? remedies[0];
  // winston adds a field `message` to the message.
  if (remedy && rest.some((each) => keysOf(each)?.includes("message"))) remedy.isCertain = false;
  call.report("runTimeText", {}, remedy);
}

export const constantTemplate = ruleFor(
  "Keep run-time text out of a template",
  {
    runTimeText:
      "This text is read as a template, so a {} or <> in it would swallow the next argument. Write the fields first, or pass the text as `() => text`.",
    mixed:
      "This template is put together at run time, so a {} or <> in its values would swallow an argument. Give each value a placeholder of its own.",
    usePinosOrder: "Write the fields first.",
    useSupplier: "Pass the text as `() => text`.",
  },
  check,
);
