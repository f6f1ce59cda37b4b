// What only the logger's owner does: it hears the errors that winston swallows or lets kill, and
// keeps a rotation from losing records.
import type { transport } from "winston";
import { checkStream, notifyOnce, watchStream } from "../../src/adapter-kit.js";
import { followWrites, logStreamOf } from "./daily-rotate-file.js";
import { isFile, outputsOf, stateOf, thresholdOf, type WinstonOutput } from "./output.js";

const ABOVE_DEBUG =
  "winston's level 'verbose' or 'http' lets no debug record through, and calls of those names are " +
  "debug here: set it to 'debug' to see them, or to 'info'";

export function adviseOnLevel(transports: readonly transport[]): void {
  for (const target of transports) {
    const threshold = thresholdOf(target);
    if (threshold === "verbose" || threshold === "http") notifyOnce(ABOVE_DEBUG);
  }
}

interface RotatingFile {
  maxsize?: number | null;
  rotatedWhileOpening?: boolean;
  _endStream?(done: () => void): void;
}

/** Closes the two gaps through which a File transport with `maxsize` loses records in a burst. */
function guardRotation(target: transport): void {
  const file = target as RotatingFile;
  const endStream = file._endStream;
  if (!file.maxsize || !endStream) return;
  // winston unpipes the file in the middle of a read, and what that read returns goes nowhere.
  file._endStream = (done) => process.nextTick(() => endStream.call(file, done));
  // With this flag it destroys a file that has just opened. Without, it rotates one write later.
  target.on("open", () => {
    file.rotatedWhileOpening = false;
  });
}

/** No event tells of a file that fails to open, so each is watched as it is made. */
function watchEachFile(target: transport): void {
  const state = stateOf(target);
  const createStream = state._createStream;
  if (!createStream) return;
  state._createStream = (source) => {
    const file = createStream.call(state, source);
    watchStream(file);
    return file;
  };
}

function startGuarding(target: transport): () => void {
  const state = stateOf(target);
  const logStream = logStreamOf(target);
  if (logStream) followWrites(logStream);
  const watches = (logStream ? [logStream] : outputsOf(state)).map(watchStream);
  if (!isFile(state)) {
    return () => {
      for (const watch of watches) watch.check();
    };
  }
  guardRotation(target);
  watchEachFile(target);
  return () => outputsOf(state).forEach(checkStream);
}

const checks = new WeakMap<transport, () => void>();

function checkOf(target: transport): () => void {
  let check = checks.get(target);
  if (!check) {
    check = startGuarding(target);
    checks.set(target, check);
  }
  return check;
}

/** Returns a check to run after each write. It also takes in the transports that are added later. */
export function guardOutput(output: WinstonOutput): () => void {
  const { check } = watchStream(output.root);
  for (const target of output.transports) checkOf(target);
  return () => {
    check();
    for (const target of output.transports) checkOf(target)();
  };
}
