import { mapRecords } from "../backend/wrap-factory.js";
import { checkContext } from "../context/check-context.js";
import type { LogContext } from "../context/log-context.js";
import type { Run } from "../context/run.js";
import { checkLogger, WRAP_BACKEND } from "../logger/ignite-logger.js";
import { Loggers } from "../logger/logger-makers.js";
import type { Draft } from "../record/draft.js";
import { addBoundFields } from "../record/fields.js";
import type { AccessLog } from "./exchange.js";
import { checkRequestOptions, type RequestLogOptions } from "./options.js";

/** Checks the arguments that the three request loggers have in common. */
export function createAccessLog<Request>(
  context: LogContext,
  options: RequestLogOptions<Request> = {},
): AccessLog<Request> {
  checkContext(context);
  checkRequestOptions(options);
  const { logger = Loggers.forName("http"), idHeader = "x-request-id" } = options;
  return {
    context,
    options: { ...options },
    idHeader: idHeader.toLowerCase(),
    // The record is whole even if the logger's factory knows nothing of the context.
    logger: checkLogger(logger)[WRAP_BACKEND]((backend) =>
      // Nothing else has seen the record yet, so it needs no copy.
      mapRecords(backend, (record) =>
        addBoundFields(record as Draft, (context.current as Run).summary),
      ),
    ),
  };
}
