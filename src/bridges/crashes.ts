import { checkOptions, expectThat } from "../checks.js";
import { cutOffOpenWork } from "../context/open-work.js";
import { allFinished } from "../flush/drain.js";
import { within } from "../flush/time-limit.js";
import { showStory } from "../layouts/story.js";
import { withoutEntry } from "../logger/entry-method.js";
import { checkLogger, FACTORY, type IgniteLogger } from "../logger/ignite-logger.js";
import { Loggers } from "../logger/logger-makers.js";
import { createRecord } from "../record/create-record.js";
import { thrownAsField } from "../record/fields.js";
import { notify, possibleLosses, reportFailure } from "../reports/notices.js";
import { withEveryRedaction } from "../reports/report-rules.js";
import { isInWorker, nodeProcess, readVariable } from "../runtime.js";
import { isUnderTestRunner } from "../stdio/global-console.js";
import { isError } from "../value/kinds.js";
import { showThrown } from "../value/show.js";

/** What happens between a crash and the exit. */
export interface CrashOptions {
  /** Tells an error reporter of the crash. It is awaited within the three seconds that the flush has. */
  beforeExit?(thrown: unknown): unknown;
  /**
   * `true`: a rejection ends the process even beside another listener, such as pm2's. `false`: only
   * log and flush. By default an exception ends it, and so does a rejection for which Node would.
   */
  exit?: boolean;
}

const LIMIT_MS = 3000;

/** Marks the listeners of every copy of the package, which do not count as the application's. */
const OURS = Symbol.for("ignite-logging.crashListener");

/** The value of `--unhandled-rejections`. The command line overrules `NODE_OPTIONS`. */
function rejectionMode({ execArgv = [] }: NodeJS.Process): string {
  const flags = [readVariable("NODE_OPTIONS"), ...execArgv].join(" ");
  return [...flags.matchAll(/--unhandled[-_]rejections[= ]+"?([\w-]+)/g)].at(-1)?.[1] ?? "throw";
}

/** Vitest may leave the console alone. A process that a test starts does not inherit this global. */
const isVitestWorker = () => "__vitest_worker__" in globalThis;

/** The error that Node makes for a reason that is no error. */
function errorForRejection(reason: unknown): Error {
  const message = `A promise was rejected with "${showThrown(reason)}", and nothing handled it`;
  return Object.assign(new Error(message), {
    name: "UnhandledPromiseRejection",
    code: "ERR_UNHANDLED_REJECTION",
  });
}

/** A crash as text, with no properties, which the output might have hidden. */
function storyOf(thrown: unknown): string {
  const record = createRecord("error", "", "", [{ thrown: thrown ?? null }]);
  return showStory(withEveryRedaction(record).fields.thrown ?? null, false);
}

/**
 * Logs an uncaught exception or unhandled rejection. If Node would end for it, this flushes for at
 * most three seconds and then ends as Node would. Returns a function that undoes this.
 */
export function logCrashes(
  logger: IgniteLogger = Loggers.forName("process"),
  options: CrashOptions = {},
): () => void {
  checkLogger(logger);
  checkOptions(options, ["beforeExit", "exit"]);
  const { beforeExit, exit } = options;
  expectThat(exit === undefined || typeof exit === "boolean", "exit as a boolean", exit);
  expectThat(
    beforeExit === undefined || typeof beforeExit === "function",
    "beforeExit to be a function",
    beforeExit,
  );
  const process = nodeProcess() as NodeJS.Process;
  expectThat(process, "a runtime with a process that can crash", process);
  // A runner fails the test for a stray error, unless it finds another listener.
  if (isUnderTestRunner() || isVitestWorker()) return () => {};
  const mode = rejectionMode(process);
  const isHandled = (event: string) =>
    (process as NodeJS.EventEmitter).listeners(event).some((each) => !(OURS in each));
  let isExiting = false;
  let isPassingOn = false;

  function write(what: string, thrown: unknown, fatal?: true): void {
    const fields = { fatal, ...thrownAsField(thrown) };
    withoutEntry(() => logger.error(what, fields));
  }

  const flush = () => allFinished([(async () => logger[FACTORY]?.flush?.())(), Loggers.flush()]);

  /** The reporter may hang, so it does not hold up the flush. It may also log, so one follows it. */
  async function report(thrown: unknown): Promise<void> {
    if (!beforeExit) return;
    await (async () => beforeExit(thrown))().catch((failure) => reportFailure(failure));
    await flush();
  }

  /** Last, since work may still end during the wait. The exit itself would leave no time to flush. */
  async function flushOpenWork(): Promise<void> {
    if (exit !== false && cutOffOpenWork()) await flush();
  }

  async function reportAndFlush(thrown: unknown): Promise<void> {
    try {
      const late = () => `${beforeExit ? "beforeExit and " : ""}flush took over ${LIMIT_MS} ms`;
      const settle = () => allFinished([flush(), report(thrown)]).finally(flushOpenWork);
      await within(LIMIT_MS, settle, late);
    } catch (failure) {
      possibleLosses().count++;
      notify(`the last records may be lost: ${showThrown(failure)}`);
    }
  }

  /** Node says nothing of a crash that has a listener, so one that may not have arrived is told here. */
  async function writeForSure(what: string, thrown: unknown, settle: () => unknown, fatal?: true) {
    const tell = () => notify(`${what}\n${storyOf(thrown)}`);
    const isOn = logger.isErrorEnabled();
    const lossesBefore = possibleLosses().count;
    if (isOn) write(what, thrown, fatal);
    else tell();
    await settle();
    if (isOn && possibleLosses().count > lossesBefore) tell();
  }

  async function crash(what: string, thrown: unknown, raise: () => void): Promise<void> {
    const settle = () => reportAndFlush(thrown);
    if (exit === false) return writeForSure(what, thrown, settle);
    // The exit for an earlier crash does not wait for another flush.
    if (isExiting) return writeForSure(`${what}, exiting`, thrown, () => {}, true);
    isExiting = true;
    process.exitCode = 1;
    await writeForSure(`${what}, exiting`, thrown, settle, true);
    undo();
    // A worker's parent gets its `error` event only from a crash that nothing listens for.
    if (isInWorker(process) && !process.listenerCount("uncaughtException")) raise();
    else process.exit(1);
  }

  function throwLater(thrown: unknown): void {
    process.nextTick(() => {
      throw thrown;
    });
  }

  function onException(thrown: unknown, origin?: string): void {
    if (isPassingOn) return;
    // What an ES module throws as it loads has that origin too, in every mode.
    const isRejection = mode === "strict" && origin === "unhandledRejection";
    crash(isRejection ? "Unhandled rejection" : "Uncaught exception", thrown, () =>
      throwLater(thrown),
    );
  }

  function onRejection(reason: unknown): void {
    // Node has raised it as an exception already.
    if (mode === "strict") return;
    const isAlone = !isHandled("unhandledRejection");
    if (isAlone && mode === "throw") {
      crash("Unhandled rejection", reason, () => Promise.reject(reason));
      passOn(reason);
    } else if (exit) crash("Unhandled rejection", reason, () => throwLater(reason));
    else write("Unhandled rejection", reason);
    if (isAlone && mode === "warn-with-error-code") process.exitCode = 1;
  }

  /** But for our listener, Node would have raised the rejection as an exception. */
  function passOn(reason: unknown): void {
    const error = isError(reason) ? reason : errorForRejection(reason);
    isPassingOn = true;
    try {
      for (const event of ["uncaughtExceptionMonitor", "uncaughtException"])
        (process as NodeJS.EventEmitter).emit(event, error, "unhandledRejection");
    } finally {
      isPassingOn = false;
    }
  }

  function undo(): void {
    process.off("uncaughtException", onException).off("unhandledRejection", onRejection);
  }

  for (const listener of [onException, onRejection]) Object.assign(listener, { [OURS]: true });
  // First, as another listener may exit at once.
  process
    .prependListener("uncaughtException", onException)
    .prependListener("unhandledRejection", onRejection);
  return undo;
}
