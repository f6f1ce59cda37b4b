// Read from a stack as text, so that it follows source maps wherever `error.stack` does.
import { nodeProcess } from "../runtime.js";
import { memoize } from "../value/memo.js";

/** `at name (file:1:2)` or `at file:1:2`. A file's path may have brackets too. */
const FRAME = /\n +at (?:.*? \((.+):(\d+):\d+\)|(?:async )?(.+):(\d+):\d+)$/m;
const NO_FILE = /^(?:node:|ext:|native$|eval at |<anonymous>)/;

function pathOf(file: string): string {
  if (!file.startsWith("file://")) return file;
  const { host, pathname } = new URL(file);
  // On Windows, a drive or a share.
  return (host && `//${host}`) + decodeURIComponent(pathname).replace(/^\/(?=[A-Za-z]:)/, "");
}

const withSlashes = (path: string) => path.replaceAll("\\", "/");

/** Empty if the stack names no file, as when the runtime itself has called the method. */
const placeIn = /* @__PURE__ */ memoize((stack) => {
  const [, named, namedLine, file = named, line = namedLine] = FRAME.exec(stack) ?? [];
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

/** As in `src/orders.ts:12`, for a method that is running now. Empty where that cannot be told. */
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
