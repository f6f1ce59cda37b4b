import type { Logger } from "pino";
import type { LogRecord } from "../../src/contract.js";
import { rankOf } from "../../src/contract.js";
import { finishJsonLine } from "../../src/layouts/json.js";
import type { PinoInternals } from "./internals.js";
import { mayBeTraced } from "./tracing.js";
import type { Censor } from "./view.js";

const WANTS_METADATA = Symbol.for("pino.metadata");

/** True if no option of this logger changes or looks at every line. */
export function hasStockLayout(logger: Logger, internals: PinoInternals): boolean {
  const { logMethod, streamWrite } = internals.get(logger, "hooks");
  return !(
    logMethod ||
    streamWrite ||
    logger.msgPrefix ||
    internals.get(logger, "mixin") ||
    internals.get(logger, "formatters").log ||
    internals.get(logger, "nestedKey") ||
    internals.get(logger, "messageKey") !== "msg" ||
    internals.get(logger, "errorKey") !== "err" ||
    internals.get(logger, "end") !== "}\n" ||
    Reflect.get(internals.get(logger, "stream"), WANTS_METADATA)
  );
}

interface LineParts {
  /** By rank. */
  levels: readonly string[];
  time(time: number): string;
  /** With the logger's name. */
  bindings: string;
}

/**
 * Sends the stream the very line that pino would. A record is plain data already, so pino's
 * serializer has nothing to add and would double the call's time.
 */
export function directWriter(
  stream: { write(line: string): unknown },
  parts: LineParts,
  censor: Censor | undefined,
): (record: LogRecord) => boolean {
  let lastRank = -1;
  let lastTime = "";
  let start = "";
  return (record) => {
    if (mayBeTraced() || (censor && isCensored(record, censor))) return false;
    const rank = rankOf(record.level);
    const time = parts.time(record.time);
    if (rank !== lastRank || time !== lastTime) {
      lastRank = rank;
      lastTime = time;
      // Joined, not added, so that it is one piece when each line is flattened.
      start = [parts.levels[rank], time, parts.bindings].join("");
    }
    stream.write(finishJsonLine(start, record));
    return true;
  };
}

function isCensored({ fields, errorData }: LogRecord, censor: Censor): boolean {
  for (const key in fields) if (censor.covers(key)) return true;
  return !!errorData && censor.covers("err");
}
