import type { LogContext } from "../context/log-context.js";
import { watchdogsFor } from "../context/watchdog.js";
import { closingLogger } from "../context/work.js";
import { contextAndOptions } from "../context/work-options.js";
import { Loggers } from "../logger/logger-makers.js";
import type { AccessLog } from "./exchange.js";
import { checkRequestOptions, type RequestLogOptions } from "./options.js";

/** Checks the arguments that the three request loggers have in common. Each checks its `ownOptions`. */
export function createAccessLog<Request>(
  first?: LogContext | RequestLogOptions<Request>,
  second?: RequestLogOptions<Request>,
  ownOptions: readonly string[] = [],
): AccessLog<Request> {
  const [context, options] = contextAndOptions<RequestLogOptions<Request>>(first, second);
  checkRequestOptions(options, ownOptions);
  const { logger = Loggers.forName("http"), idHeader = "x-request-id" } = options;
  return {
    context,
    options: { ...options },
    idHeader: idHeader.toLowerCase(),
    logger: closingLogger(logger, context),
    startWatchdog: watchdogsFor(options.warnAfterMs),
  };
}
