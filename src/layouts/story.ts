import type { JsonObject, JsonValue } from "../contract.js";
import { headline } from "../value/error-data.js";
import { isErrorData } from "../value/kinds.js";
import { show } from "../value/show.js";
import { indentContinuations } from "./terminal.js";

/** `pairs` is `, key=value` for each. */
export function bracket(pairs: string): string {
  return pairs && ` [${pairs.slice(2)}]`;
}

/**
 * An error's stack, then its members and causes. With `withProperties`, the other properties of
 * each follow its first line.
 */
export function showStory(error: JsonValue, withProperties = true): string {
  if (!isErrorData(error)) return show(error);
  const { type, message, stack, cause, ...rest }: JsonObject & typeof error = error;
  // The engine's own first line is dropped only where it says nothing new.
  const start = stack.search(/\n +at /);
  const header = start < 0 ? stack : stack.slice(0, start);
  const repeats = header.replace(/^\w*(?: \[\w+\])?(?:: |$)/, "") === message;
  const frames = repeats || !header ? stack.slice(header.length) : `\n${stack}`;

  let pairs = "";
  let members = "";
  const tell = (label: string, member: JsonValue) => {
    members += indentContinuations(`\n${label}: ${showStory(member, withProperties)}`);
  };
  for (const [key, value] of Object.entries(rest)) {
    if (key === "errors" && Array.isArray(value) && value.length) {
      for (const [index, member] of value.entries()) tell(`errors[${index}]`, member);
    } else if (isErrorData(value)) tell(key, value);
    else if (withProperties) pairs += `, ${key}=${show(value)}`;
  }
  const story = headline(type, message) + bracket(pairs) + frames + members;
  return cause === undefined ? story : `${story}\nCaused by: ${showStory(cause, withProperties)}`;
}
