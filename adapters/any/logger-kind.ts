// What every entry in the table of loggers gets: a guess about a logger fails safely.
import { peek } from "../../src/adapter-kit.js";
import type { Level, LogBackend, LogRecord } from "../../src/contract.js";

export type Method = (...args: unknown[]) => unknown;

interface Kind<Logger> {
  fits(logger: Partial<Logger>): unknown;
  /** The method for a level, by default the one of its name. If that is missing, the level is off. */
  methodFor?(level: Level, logger: Logger): string;
  /** Only `false` is a no: a level that cannot be read is on. */
  isEnabled?(logger: Logger, level: Level): unknown;
  /** It may keep a record below its level for later, so a rule or a backlog may still pass it one. */
  mayBuffer?: true;
  write(logger: Logger, record: LogRecord, method: Method): unknown;
}

const CLOSED =
  "the logger that was given to factoryFor has that level off; set it to its lowest level and " +
  "start the spec with the general level, as in 'info,a.raft=debug'";

export function kind<Logger extends object>(given: Kind<Logger>) {
  const { fits, methodFor = (level) => level, isEnabled, mayBuffer, write } = given;
  const methodOf = (logger: Logger, level: Level) => peek(logger, methodFor(level, logger));
  return {
    fits: (logger: object) => !!fits(logger),
    backendFor(object: object): LogBackend {
      const logger = object as Logger;
      function isOn(level: Level): boolean {
        if (typeof methodOf(logger, level) !== "function") return false;
        try {
          return isEnabled?.(logger, level) !== false;
        } catch {
          return true;
        }
      }
      return {
        isEnabled: isOn,
        // One that is off for errors too is off on purpose.
        whyClosed: (level) => (mayBuffer || isOn(level) || !isOn("error") ? undefined : CLOSED),
        log(record) {
          const method = methodOf(logger, record.level);
          // A level rule may let a record through to a level that the logger lacks.
          if (typeof method === "function") return write(logger, record, method.bind(logger));
        },
      };
    },
  };
}

export const hasMethods = (logger: object, ...names: string[]) =>
  names.every((name) => typeof peek(logger, name) === "function");
