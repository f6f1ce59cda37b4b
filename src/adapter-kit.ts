// All that an adapter may use of the core, beside `contract.ts`. It is not an entry point.

/** Throw at once for a set-up mistake, naming the cause. */
export { checkOptions, expectThat, toFactory } from "./checks.js";
export {
  /** Whether this is a real browser's page or worker. */
  isBrowser,
  /** A text and a record's objects, as arguments for a browser's console. */
  withObjects,
} from "./console/browser-console.js";
export {
  /** Listens to an emitter until that is undone. */
  addListener,
  /** Replaces a method until that is undone. */
  replaceMethod,
} from "./flush/borrowing.js";
export {
  /** Waits for several outputs. One's failure does not cut the others short. */
  allFinished,
  /** Waits until a Node stream has written what it holds now, and says if it cannot see that. */
  drainStream,
  type Flushable,
  /** Whether it is Node's `fs.Utf8Stream`, which `drainStream` flushes by itself. */
  isUtf8Stream,
  /** Waits for a callback, and gives up after five seconds. */
  untilCalledBack,
  /** Waits for a count to reach zero, and gives up once it has not shrunk for five seconds. */
  untilDrained,
  /** Waits until what a writable stream has queued now has left that queue. */
  untilEarlierWritten,
} from "./flush/drain.js";
/** Keeps later lines back while a drain runs, for an output that tells only when it has nothing left. */
export { drainEarlier } from "./flush/drain-earlier.js";
/** Waits for what `writeStandard` has not yet got out of the process. */
export { flushStandard } from "./flush/flush-standard.js";
/** An error as a type, a message, a stack with its causes, and the remaining data. */
export { splitError } from "./layouts/error-parts.js";
/** Runs another library's formatter so that no value can drive a terminal or pass for a record. */
export { formatForTerminal } from "./layouts/foreign-layout.js";
/** Completes a JSON line with a record's fields, error and message. */
export { finishJsonLine } from "./layouts/json.js";
/** An error as text, with its properties and causes. */
export { showStory } from "./layouts/story.js";
/** Whether a stream gets colour, by the console's rule. */
export { wantsColour } from "./layouts/terminal.js";
/** A record as text, without its time, level and name. */
export { showMessage } from "./layouts/text.js";
/** Finds the nearest of a library's own levels to each of ours. */
export { matchLevelNames } from "./levels/level-names.js";
/** Reads one level as people type it. */
export { parseThreshold, type Threshold } from "./levels/level-spec.js";
/** Levels by logger name from a spec, with `setLevel`, for an output that has none of its own. */
export { type LevelsFactory, levelsFromSpec } from "./levels/with-levels.js";
/** One of our own loggers as a factory. */
export { factoryOfLogger, isIgniteLogger } from "./logger/factory-of-logger.js";
/** Finds what has hidden a record's secrets, and brings none of redaction's code into a bundle. */
export { type HiderOf, knownHiderOf } from "./record/hiders.js";
/** Lets the facade write the usual calls straight to JSON, for a backend that calls `finishJsonLine`. */
export { writingJson } from "./record/json-call.js";
export type { JsonOutput } from "./record/json-record.js";
/** Fields with `_` appended to the keys that the output takes for itself. */
export { renameTaken } from "./record/rename-fields.js";
export {
  /** The file and the line that the option `caller` has added to a record. */
  callPlaceOf,
  /** Whether a value is a file and a line, as that option writes them. */
  isCallPlace,
} from "./record/reserved-keys.js";
/** Applies an output's serializers and censor to a record's fields, error and message. */
export { type Hidden, hideAsOutputWould } from "./redaction/output-rule.js";
export type { Censor, OutputSettings } from "./redaction/output-settings.js";
/** As `knownHiderOf`, but it also follows a list of keys that a user's wrapper has made. */
export { redactorOf } from "./redaction/redactor.js";
/** Whether a serializer takes a value without throwing. */
export { isSafeInput } from "./redaction/serializers.js";
export {
  /** Notes, and does not say, that `flush` cannot see the end of an output. */
  countUnconfirmed,
  /** Says a thing on standard error, once in a process. */
  notifyOnce,
  /** Says once that `flush` cannot see the end of an output. */
  notifyUnconfirmed,
  /** Reports a failed write with its record, without flooding standard error. */
  reportFailure,
  /** The same for a standard stream's late failure, with the lines that it has lost. */
  reportLostLines,
  /** The same for a record that has passed the output's own rules. */
  reportUnwritten,
  type Unconfirmed,
} from "./reports/notices.js";
export {
  /** Notes that an output may hide values by rules of its own, which a report cannot apply. */
  leaveValuesOutOfReports,
  /** Has a failure reported with the record as it is, for an output with no such rules. */
  notingFailedRecord,
} from "./reports/report-rules.js";
/** Reports that a user's serializer threw, and gives the marker for its field. */
export { serializerThrew } from "./reports/serializer-failure.js";
export {
  /** Throws if a stream is known to have failed. */
  checkStream,
  type WatchedStream,
  /** Keeps a stream's errors from ending the process, and gives a check that throws them. */
  watchStream,
} from "./reports/stream-failures.js";
/** One of Node's modules, or `undefined` where the runtime has none. */
export { nodeModule } from "./runtime.js";
export {
  /** Tells whether a line may go straight to a standard stream's descriptor now. */
  isDescriptorFree,
  /** Keeps other code from leaving a line half written on standard output or error. */
  makeBlocking,
  /** Writes a line to standard output or error, as the console does. */
  writeStandard,
} from "./stdio/standard-streams.js";
/** Real timers, whatever a test has faked. */
export { atEndOfTurn, sleep, startTimer } from "./timers.js";
/** Hands a library a record's error as a real Error that holds only the copied data. */
export { lendError } from "./value/error-stand-in.js";
/** A deep copy of plain data. */
export { copyJson } from "./value/json-text.js";
/** A key that an object does not have yet, and the key that such a name stands for. */
export { freeKey, stemOf } from "./value/keys.js";
/** Reads a property that a strict proxy may refuse, and a function's source. */
export { peek, sourceOf } from "./value/kinds.js";
/** A factory that adds fields to each record, and renames those in the way. */
export { addingFields } from "./wrapping/adding-fields.js";
/** A guest's factory starts to guard its output once the application takes it over. */
export { onTakeOver, takeOver } from "./wrapping/ownership.js";
