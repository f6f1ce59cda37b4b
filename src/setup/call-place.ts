// Read from a stack as text, so that it follows source maps wherever `error.stack` does.
import { nodeProcess } from "../runtime.js";
import { memoize } from "../value/memo.js";

/** `at name (file:1:2)` or `at file:1:2`. */
const FRAME = /\n +at (?:async )?(.+):(\d+):\d+(\)?)$/m;
const NO_FILE = /^(?:node:|ext:|native$|eval at |<anonymous>)/;

/** Whether the text closes a bracket that it has not opened. */
function closesBracket(text: string): boolean {
  let depth = 0;
  for (const char of text) {
    if (char === "(") depth++;
    else if (char === ")" && --depth < 0) return true;
  }
  return false;
}

/** The file in `name (file`. Both may have brackets, and the file's is the first that stays open. */
function fileAfterName(frame: string): string | undefined {
  const rests = [...frame.matchAll(/ \(/g)].map(({ index }) => frame.slice(index + 2));
  return rests.find((rest) => !closesBracket(rest)) ?? rests[0];
}

function pathOf(file: string): string {
  if (!file.startsWith("file://")) return file;
  const { host, pathname } = new URL(file);
  // On Windows, a drive or a share.
  return (host && `//${host}`) + decodeURIComponent(pathname).replace(/^\/(?=[A-Za-z]:)/, "");
}

const withSlashes = (path: string) => path.replaceAll("\\", "/");

/** The file and line of a stack's frame. Empty if it has none, as when the runtime made the call. */
const placeIn = /* @__PURE__ */ memoize((stack) => {
  const [, start = "", line, hasName] = FRAME.exec(stack) ?? [];
  const file = hasName ? fileAfterName(start) : start;
  return file && !NO_FILE.test(file) ? `${withSlashes(pathOf(file))}:${line}` : "";
});

function stackAbove(method: object): string {
  const limit = Error.stackTraceLimit;
  const holder: { stack?: unknown } = {};
  // Unlike an assignment, this does not throw where `Error` is frozen.
  Reflect.set(Error, "stackTraceLimit", 1);
  try {
    Error.captureStackTrace(holder, method as () => void);
  } finally {
    Reflect.set(Error, "stackTraceLimit", limit);
  }
  return `${holder.stack}`;
}

/** Where a running method was called, as in `src/orders.ts:12`. Empty where that cannot be told. */
export function placeThatCalled(method: object): string {
  try {
    const place = placeIn(stackAbove(method));
    const folder = `${withSlashes(nodeProcess()?.cwd() ?? "").replace(/\/$/, "")}/`;
    return place.startsWith(folder) ? place.slice(folder.length) : place;
  } catch {
    // The runtime has no such stacks, or a user's `prepareStackTrace` has refused this one.
    return "";
  }
}
