import { checkOptions, expectThat } from "../checks.js";
import type { JsonValue, Layout, LogRecord } from "../contract.js";
import { isCallPlace } from "../record/reserved-keys.js";
import { interleave, parseTemplate } from "../record/template.js";
import { nodeProcess } from "../runtime.js";
import { withoutColours } from "../value/colours.js";
import { headline } from "../value/error-data.js";
import { isErrorData } from "../value/kinds.js";
import { show } from "../value/show.js";
import { storyLines } from "./dev-story.js";
import { indented, inline, showKey, wrap } from "./dev-values.js";
import { INDENT, indentContinuations, uncoloured, wantsColour } from "./terminal.js";

/** How `devLayout` draws a record. */
export interface DevLayoutOptions {
  /** Whether to use colour. By default on if standard output is a terminal. */
  colour?: boolean;
}

/** Styles from the sixteen colours, which a terminal's theme keeps readable on its background. */
const STYLES = {
  trace: "2",
  debug: "35",
  info: "32",
  warn: "1;33",
  error: "1;31",
  value: "1;36",
  key: "34",
  dim: "2",
  thrown: "31",
};
const NAME_WIDTH = { least: 12, most: 24 };
/** A longer object or list leaves the sentence, and stands below it. */
const MAX_IN_SENTENCE = 60;
const DEFAULT_COLUMNS = 120;

type Paint = (style: keyof typeof STYLES, text: string) => string;
type Entry = [key: string, value: JsonValue];

// Line by line, so that a pager which shows part of a record still has the colours right.
const inColour: Paint = (style, text) => text.replace(/.+/g, `\x1b[${STYLES[style]}m$&\x1b[0m`);
const lengthOf = (text: string) => withoutColours(text).length;

function clock(time: number): string {
  const local = time - new Date(time).getTimezoneOffset() * 60_000;
  return new Date(local).toISOString().slice(11, 23);
}

/** The message with its values marked, the keys that it shows, and the values that it has no room for. */
function sentenceOf({ message, template: text, params = [] }: LogRecord, paint: Paint) {
  const template = parseTemplate(params.length ? text : "");
  const keys = template.keys.slice(0, params.length);
  const below: Entry[] = [];
  // Redaction or a wrapper may have changed the message as a whole, and then it has the last word.
  if (!params.length || interleave(template, params) !== message)
    return { sentence: uncoloured(message), keys, below };

  const values = params.map((param, index) => {
    if (typeof param !== "object" || !param) return paint("value", uncoloured(show(param)));
    const shown = inline(param);
    if (shown.length <= MAX_IN_SENTENCE) return paint("value", shown);
    below.push([keys[index] ?? `$${index + 1}`, param]);
    return paint("value", keys[index] ? (Array.isArray(param) ? "[…]" : "{…}") : `$${index + 1}`);
  });
  const literals = template.literals.map(uncoloured);
  return { sentence: interleave({ ...template, literals }, values), keys, below };
}

/** Small values as `key=value` pieces, and large ones as lines of their own. */
function arrange(entries: readonly Entry[], width: number, paint: Paint, isDim = false) {
  const pieces: string[] = [];
  const lines: string[] = [];
  for (const [key, value] of entries) {
    const label = `${showKey(key)}=`;
    const [first = "", ...rest] = indented(label, value, width);
    const start = isDim ? paint("dim", first) : paint("key", label) + first.slice(label.length);
    if (!rest.length) pieces.push(start);
    else lines.push(start, ...rest.map((line) => (isDim ? paint("dim", line) : line)));
  }
  return { pieces, lines };
}

function linesOf(record: LogRecord, start: string, columns: number, paint: Paint): string[] {
  const { errorData, contextKeys = [] } = record;
  const { caller, ...others } = record.fields;
  const isPlace = contextKeys.includes("caller") && isCallPlace(caller);
  const fields = isPlace ? others : record.fields;
  const width = columns - INDENT.length;
  const { sentence, keys, below } = sentenceOf(record, paint);
  const inSentence = new Set(keys);
  const fromContext = new Set(contextKeys);
  const own: Entry[] = [];
  const context: Entry[] = [];
  const errors: [string, JsonValue][] = errorData ? [["", errorData]] : [];
  for (const [key, given] of Object.entries(fields)) {
    if (given === undefined) continue;
    let value = given;
    if (isErrorData(value)) {
      if (value.stack !== errorData?.stack || value.message !== errorData.message) {
        errors.push([`${showKey(key)}: `, value]);
        continue;
      }
      value = headline(value.type, value.message);
    }
    if (!inSentence.has(key)) (fromContext.has(key) ? context : own).push([key, value]);
  }

  const first = arrange([...below, ...own], width, paint);
  const last = arrange(context, width, paint, true);
  // With no key before it, so that a terminal takes it for a link.
  if (isPlace) last.pieces.push(paint("dim", uncoloured(caller)));
  const head = start + sentence;
  // The context follows the call's fields, so it goes below those that need lines of their own.
  const beside = first.lines.length ? first.pieces : [...first.pieces, ...last.pieces];
  const fits = !sentence.includes("\n") && lengthOf([head, "", ...beside].join(" ")) <= columns;
  const style = {
    headline: (text: string) => paint("thrown", text),
    dim: (text: string) => paint("dim", text),
    properties(entries: Entry[]) {
      const { pieces, lines } = arrange(entries, width - INDENT.length, paint);
      return [...wrap(pieces, width - INDENT.length, lengthOf), ...lines];
    },
  };
  return [
    ...(fits && beside.length
      ? [`${head}  ${beside.join(" ")}`]
      : [head, ...wrap(beside, width, lengthOf)]),
    ...first.lines,
    ...wrap(first.lines.length ? last.pieces : [], width, lengthOf),
    ...last.lines,
    ...errors.flatMap(([label, error]) => storyLines(label, error, style)),
  ];
}

/** A layout for reading on a terminal. */
export function devLayout(options: DevLayoutOptions = {}): Layout {
  checkOptions(options, ["colour"]);
  const process = nodeProcess();
  const { colour = wantsColour(process?.stdout) } = options;
  expectThat(typeof colour === "boolean", "colour as a boolean", colour);
  const paint: Paint = colour ? inColour : (_style, text) => text;
  let nameWidth = NAME_WIDTH.least;

  return (record) => {
    const name = uncoloured(record.logger);
    nameWidth = Math.max(nameWidth, Math.min(name.length, NAME_WIDTH.most));
    const level = paint(record.level, record.level.toUpperCase().padEnd(5));
    const start = `${paint("dim", clock(record.time))} ${level} ${paint("dim", name.padEnd(nameWidth))} `;
    const columns = process?.stdout?.columns || process?.stderr.columns || DEFAULT_COLUMNS;
    return `${indentContinuations(linesOf(record, start, columns, paint).join("\n"))}\n`;
  };
}
