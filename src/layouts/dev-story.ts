import type { ErrorData, JsonValue } from "../contract.js";
import { withoutColours } from "../value/colours.js";
import { isErrorData } from "../value/kinds.js";
import { inline, showKey } from "./dev-values.js";
import { showStory } from "./story.js";
import { INDENT, uncoloured } from "./terminal.js";

/** How the layout draws the parts of an error. */
export interface StoryStyle {
  headline(text: string): string;
  dim(text: string): string;
  properties(entries: [string, JsonValue][]): string[];
}

const FRAME = /^ +at /;

/** `node` or a package's name, for a frame that is not the application's own. */
function ownerOf(line: string): string | undefined {
  if (!FRAME.test(line)) return undefined;
  if (/[( ]node:/.test(line)) return "node";
  const parts = line.split(/[\\/]/);
  const start = parts.lastIndexOf("node_modules") + 1;
  return start
    ? parts.slice(start, start + (parts[start]?.[0] === "@" ? 2 : 1)).join("/")
    : undefined;
}

function foldFrames(lines: readonly string[], { dim }: StoryStyle): string[] {
  const shown: string[] = [];
  let owners: string[] = [];
  for (const line of [...lines, undefined]) {
    // A built-in function has no file, and belongs to the run that it stands in.
    const isBuiltIn = owners.length && line?.endsWith("(<anonymous>)");
    const owner = line && (isBuiltIn ? owners[0] : ownerOf(line));
    if (owner) {
      owners.push(owner);
      continue;
    }
    if (owners.length) {
      const count = `${owners.length} frame${owners.length > 1 ? "s" : ""}`;
      shown.push(dim(`${INDENT}… ${count} in ${[...new Set(owners)].join(", ")}`));
      owners = [];
    }
    if (line !== undefined) shown.push(line);
  }
  return shown;
}

/** An error's headline, properties and frames, then its members and causes. */
export function storyLines(label: string, error: JsonValue, style: StoryStyle): string[] {
  if (!isErrorData(error)) return [label + inline(error)];
  const { type, message, stack, cause, ...rest }: ErrorData = error;
  const story = showStory({ type, message: withoutColours(message), stack: withoutColours(stack) });
  const [first = "", ...lines] = uncoloured(story).split("\n");
  const properties: [string, JsonValue][] = [];
  const members: string[] = [];
  for (const [key, value] of Object.entries(rest)) {
    if (key === "errors" && Array.isArray(value) && value.length)
      members.push(...value.flatMap((member, i) => storyLines(`errors[${i}]: `, member, style)));
    else if (isErrorData(value)) members.push(...storyLines(`${showKey(key)}: `, value, style));
    else properties.push([key, value]);
  }
  const firstFrame = lines.findIndex((line) => FRAME.test(line));
  const frames = firstFrame < 0 ? [] : lines.splice(firstFrame);
  return [
    label + style.headline(first),
    ...lines.map(style.headline),
    ...style.properties(properties).map((line) => INDENT + line),
    ...foldFrames(frames, style),
    ...members.map((line) => INDENT + line),
    ...(cause === undefined ? [] : storyLines("Caused by: ", cause, style)),
  ];
}
