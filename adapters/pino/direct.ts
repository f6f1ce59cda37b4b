import { channel } from "node:diagnostics_channel";
import type { Logger } from "pino";
import type { LogRecord } from "../../src/contract.js";
import { finishJsonLine } from "../../src/layout/json.js";
import { rankOf } from "../../src/level.js";
import { isUsersSerializer } from "./errors.js";
import type { PinoInternals } from "./internals.js";

const serializing = channel("tracing:pino_asJson:start");
const serialized = channel("tracing:pino_asJson:end");

/** Monitoring agents listen for pino's lines here, and may start at any time. */
function isPinoTraced(): boolean {
  return serializing.hasSubscribers || serialized.hasSubscribers;
}

/** True if no option of this logger changes or looks at every line. */
function hasStockLayout(logger: Logger, internals: PinoInternals): boolean {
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
    // A `redact` path that starts with `*` has a symbol for its key. This other one is for `%o`.
    Object.getOwnPropertySymbols(internals.get(logger, "stringifiers")).some(
      ({ description }) => description !== "pino.redactFmt",
    ) ||
    Reflect.get(internals.get(logger, "stream"), Symbol.for("pino.metadata"))
  );
}

/** Returns a test for records that no option, `redact` path or serializer of the logger touches. */
export function directTest(
  logger: Logger,
  internals: PinoInternals,
): (record: LogRecord) => boolean {
  const touchedKeys = new Set(Object.keys(internals.get(logger, "stringifiers")));
  for (const [key, serializer] of Object.entries(internals.get(logger, "serializers"))) {
    if (isUsersSerializer(serializer)) touchedKeys.add(key);
  }
  if (!hasStockLayout(logger, internals) || touchedKeys.has("msg")) return () => false;
  if (!touchedKeys.size) return () => !isPinoTraced();
  return ({ fields, errorData }) => {
    for (const key in fields) if (touchedKeys.has(key)) return false;
    return !(errorData && touchedKeys.has("err")) && !isPinoTraced();
  };
}

/**
 * For a record that passes `directTest`: sends the stream the very line that pino would. A record
 * is plain data already, so pino's serializer has nothing to add and would double the call's time.
 */
export function directWriter(
  child: Logger,
  internals: PinoInternals,
  levelNames: string[],
): (record: LogRecord) => void {
  const starts = levelNames.map(
    (name) => internals.get(child, "lsCache")[child.levels.values[name] as number],
  );
  const bindings = internals.get(child, "chindings");
  const timeText = internals.get(child, "time");
  const stream = internals.get(child, "stream");
  let lastRank = -1;
  let lastTime = "";
  let start = "";
  return (record) => {
    const rank = rankOf(record.level);
    const time = timeText.call(child);
    if (rank !== lastRank || time !== lastTime) {
      lastRank = rank;
      lastTime = time;
      // Joined, not added, so that it is one piece when each line is flattened.
      start = [starts[rank], time, bindings].join("");
    }
    stream.write(finishJsonLine(start, record));
  };
}
