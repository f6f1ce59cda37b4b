import { allFinished } from "../backend/drain.js";
import { notify } from "../backend/notices.js";
import { expectThat } from "../checks.js";
import { showStory } from "../layouts/story.js";
import { checkLogger, FACTORY, type IgniteLogger } from "../logger/ignite-logger.js";
import { Loggers } from "../logger/logger-makers.js";
import { nodeProcess } from "../runtime.js";
import { isError } from "../value/kinds.js";
import { showThrown } from "../value/show.js";
import { Snapshot } from "../value/snapshot.js";

const FLUSH_LIMIT_MS = 3000;

/**
 * Logs an uncaught exception or unhandled rejection, flushes for at most three seconds, and exits
 * with code 1. Returns a function that undoes this.
 */
export function logCrashes(logger: IgniteLogger = Loggers.forName("process")): () => void {
  checkLogger(logger);
  const process = nodeProcess();
  expectThat(process, "a runtime with a process that can crash", process);
  let isExiting = false;

  function exitAfterFlush(exit: () => void): void {
    function giveUp(why: unknown): void {
      notify(`the last records may be lost: ${showThrown(why)}`);
      exit();
    }
    setTimeout(giveUp, FLUSH_LIMIT_MS, `flush took over ${FLUSH_LIMIT_MS} ms`);
    const flushOwn = async () => logger[FACTORY]?.flush?.();
    allFinished([flushOwn(), Loggers.flush()]).then(exit, giveUp);
  }

  const listenerFor = (what: string) => (thrown: unknown) => {
    const fields = { fatal: true, [isError(thrown) ? "err" : "thrown"]: thrown ?? null };
    // Node says nothing of a crash that has a listener.
    if (logger.isErrorEnabled()) logger.error(what, fields);
    else notify(`${what}\n${showStory(new Snapshot().copy(thrown), false)}`);
    if (isExiting) return;
    isExiting = true;
    process.exitCode = 1;
    exitAfterFlush(() => process.exit(1));
  };
  const onException = listenerFor("Uncaught exception, exiting");
  const onRejection = listenerFor("Unhandled rejection, exiting");
  process.on("uncaughtException", onException).on("unhandledRejection", onRejection);
  return () => {
    process.off("uncaughtException", onException).off("unhandledRejection", onRejection);
  };
}
