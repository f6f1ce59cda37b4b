// What can be known of a logger that its host has wrapped, by reading alone.
import type { Logger } from "pino";
import type { OutputSettings } from "../../src/adapter-kit.js";
import { Internals } from "./internals.js";
import { privateViews } from "./private-view.js";
import { type Standards, usersSerializers } from "./standard-functions.js";

/** With no trial, pino's private settings are believed only in the major versions that we test. */
const NEWEST_KNOWN = 10;

const LEFT_OUT = "[Left out]";

interface WrappedView {
  /** The logger's destination, if it can be found. */
  readonly stream: object | undefined;
  /** Read for each record, since a proxy may lead to another logger each time. */
  currentSettings(): OutputSettings;
}

/** Any field may be one that `redact` hides. pino still gets the values, and the message does not. */
function unreadableSettings(logger: Logger, standards: Standards): OutputSettings {
  const bound = Object.keys(logger.bindings?.() ?? {});
  return {
    errorKey: "err",
    serializers: usersSerializers(logger, standards),
    censor: { covers: () => true, apply: () => LEFT_OUT },
    // With `message` here, the text of `info({ message })` is not taken for a field's value.
    taken: new Set([...bound, "pid", "hostname", "message"]),
  };
}

export function wrappedView(
  logger: Logger,
  levelNames: readonly string[],
  standards: Standards,
): WrappedView {
  const unreadable = {
    stream: undefined,
    currentSettings: () => unreadableSettings(logger, standards),
  };
  if (!(Number.parseInt(logger.version, 10) <= NEWEST_KNOWN)) return unreadable;
  try {
    const internals = new Internals(logger, standards?.symbols);
    const viewOf = privateViews(logger, internals, levelNames, standards);
    viewOf(logger);
    return { stream: internals.get(logger, "stream"), currentSettings: () => viewOf(logger) };
  } catch {
    // A wrapper need not show the symbols under which pino keeps its settings.
    return unreadable;
  }
}
