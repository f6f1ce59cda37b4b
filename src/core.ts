// What the main entry point and the adapters share. It is built as one file that they all load,
// so that there is one copy of each cache and of the guard against flooding standard error.
// `rankOf` stays out: a call between CommonJS files would triple the cost of a disabled call.
export { consoleFactory, wantsColour } from "./console/console-factory.js";
export { IgniteLogger } from "./ignite-logger.js";
export { finishJsonLine } from "./layout/json.js";
export { escapeControls, INDENT } from "./layout/terminal.js";
export { Loggers } from "./loggers.js";
export { allFinished, drainStream, type QueueingStream, untilDrained } from "./output/drain.js";
export { reportFailure } from "./output/notices.js";
export { watchStream } from "./output/stream-failures.js";
export { expectThat } from "./setup.js";
export { freeKey } from "./value/keys.js";
export { limitText } from "./value/limits.js";
export { parseThreshold, type Threshold } from "./wrappers/level-spec.js";
export { withLevels } from "./wrappers/levels.js";
export { withRedaction } from "./wrappers/redaction.js";
