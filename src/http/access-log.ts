import { addContext } from "../context/add-context.js";
import { checkContext } from "../context/check-context.js";
import { LogContext } from "../context/index.js";
import type { Run } from "../context/run.js";
import type { LogBackend, LogRecord } from "../contract.js";
import { withoutEntry } from "../logger/entry-method.js";
import { checkLogger, WRAP_BACKEND } from "../logger/ignite-logger.js";
import { Loggers } from "../logger/logger-makers.js";
import type { Draft } from "../record/draft.js";
import { bindBelow, tryShortcut, withShortcut } from "../record/shortcut.js";
import { isPlainObject } from "../value/kinds.js";
import { SafeBackend } from "../wrapping/safe-backend.js";
import { mapRecords } from "../wrapping/wrap-factory.js";
import type { AccessLog } from "./exchange.js";
import { checkRequestOptions, type RequestLogOptions } from "./options.js";

/** Checks the arguments that the three request loggers have in common: `(context?, options?)`, or `(options)`. */
export function createAccessLog<Request>(
  first: LogContext | RequestLogOptions<Request> = LogContext.shared,
  second?: RequestLogOptions<Request>,
): AccessLog<Request> {
  const startsWithOptions = second === undefined && isPlainObject(first);
  const context = checkContext(startsWithOptions ? LogContext.shared : (first as LogContext));
  const options = startsWithOptions
    ? (first as RequestLogOptions<Request>)
    : second === undefined
      ? {}
      : second;
  checkRequestOptions(options);
  const { logger = Loggers.forName("http"), idHeader = "x-request-id" } = options;
  return {
    context,
    options: { ...options },
    idHeader: idHeader.toLowerCase(),
    logger: checkLogger(logger)[WRAP_BACKEND]((backend) => withSummary(backend, context)),
  };
}

/** Makes the record whole even if the logger's factory knows nothing of the context. */
function withSummary(backend: LogBackend, context: LogContext): LogBackend {
  const summary = () => (context.current as Run).summary;
  const writer = { log: (record: LogRecord) => withoutEntry(() => backend.log(record)) };
  return withShortcut(
    // Nothing else has seen the record yet, so it needs no copy.
    mapRecords(backend, (record) => addContext(record as Draft, summary()), writer),
    backend instanceof SafeBackend
      ? (call) => {
          bindBelow(call, summary());
          return tryShortcut(backend.inner, call);
        }
      : undefined,
  );
}
