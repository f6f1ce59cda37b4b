import type { JsonObject, JsonValue, LogRecord } from "../contract.js";
import { parseTemplate } from "../message/template.js";
import { headline } from "../value/error-data.js";
import { isErrorData } from "../value/kinds.js";
import { show } from "../value/show.js";
import { escapeControls, indentContinuations } from "./terminal.js";

const COLOURS = { trace: 90, debug: 36, info: 32, warn: 33, error: 31 };

function showPairs(pairs: [string, JsonValue][]): string {
  const texts = pairs.map(([key, value]) => `${key}=${show(value)}`);
  return texts.length ? ` [${texts.join(", ")}]` : "";
}

/** The stack with the error's properties after its first line, then its members and causes. */
export function showStory(error: JsonValue): string {
  if (!isErrorData(error)) return show(error);
  const { type, message, stack, cause, ...rest }: JsonObject & typeof error = error;
  // The engine's own first line is dropped only where it says nothing new.
  const start = stack.search(/\n +at /);
  const header = start < 0 ? stack : stack.slice(0, start);
  const title = headline(type, message);
  const repeats = header.replace(/^\w*(?: \[\w+\])?(?:: |$)/, "") === message;
  const frames = repeats ? stack.slice(header.length) : stack && `\n${stack}`;

  const pairs: [string, JsonValue][] = [];
  let members = "";
  const tell = (label: string, member: JsonValue) => {
    members += indentContinuations(`\n${label}: ${showStory(member)}`);
  };
  for (const [key, value] of Object.entries(rest)) {
    if (key === "errors" && Array.isArray(value) && value.length) {
      for (const [index, member] of value.entries()) tell(`errors[${index}]`, member);
    } else if (isErrorData(value)) tell(key, value);
    else pairs.push([key, value]);
  }
  const story = title + showPairs(pairs) + frames + members;
  return cause === undefined ? story : `${story}\nCaused by: ${showStory(cause)}`;
}

/** `time [LEVEL][logger] message [fields that the message lacks]`, then any errors. */
export function textLine(record: LogRecord, colour?: boolean): string {
  const { level, params, errorData } = record;
  const inMessage = new Set(
    params?.length ? parseTemplate(record.template).keys.slice(0, params.length) : [],
  );
  const pairs: [string, JsonValue][] = [];
  let stories = errorData ? `\n${showStory(errorData)}` : "";
  for (const [key, value] of Object.entries(record.fields)) {
    if (isErrorData(value)) {
      const isTold = value.stack === errorData?.stack && value.message === errorData.message;
      if (!isTold) stories += `\n${key}: ${showStory(value)}`;
      else if (!inMessage.has(key)) pairs.push([key, headline(value.type, value.message)]);
    } else if (!inMessage.has(key)) {
      pairs.push([key, value]);
    }
  }
  const label = level.toUpperCase();
  const body = `[${record.logger}] ${record.message}${showPairs(pairs)}${stories}`;
  return `${new Date(record.time).toISOString()} [${
    colour ? `\x1b[${COLOURS[level]}m${label}\x1b[0m` : label
  }]${indentContinuations(escapeControls(body))}\n`;
}
