// What can be known of a logger that its host has wrapped. Nothing is set on it, or on its heirs.
import type { Logger } from "pino";
import type { OutputSettings } from "../../src/adapter-kit.js";
import { Internals } from "./internals.js";
import { privateViews } from "./private-view.js";
import { askForKeys, publicViews } from "./public-view.js";
import { type Standards, usersSerializers } from "./standard-functions.js";
import { bindingsOf, hasBindings, LEFT_OUT } from "./view.js";
import { childToAsk } from "./wrapping.js";

/** With no trial, pino's private settings are believed only in the major versions that we test. */
const NEWEST_KNOWN = 10;

interface WrappedView {
  /** The logger's destination, if it can be found. */
  readonly stream: object | undefined;
  /** Read for each record, since a proxy may lead to another logger each time. */
  currentSettings(): OutputSettings;
}

/** Any field may be one that `redact` hides. pino still gets the values, and the message does not. */
function unreadableSettings(
  logger: Logger,
  levelNames: readonly string[],
  standards: Standards,
): WrappedView["currentSettings"] {
  const [, errorKey = "err"] = askForKeys(logger, levelNames);
  return () => ({
    errorKey,
    serializers: usersSerializers(logger, standards),
    censor: { covers: () => true, apply: () => LEFT_OUT },
    // With `message` here, the text of `info({ message })` is not taken for a field's value.
    taken: new Set([...Object.keys(bindingsOf(logger)), "pid", "hostname", "message"]),
  });
}

/** `undefined` if it throws: a wrapper need not have what is asked of it. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The settings under pino's private symbols, which `lister` has to list unless they are the installed pino's. */
function readPrivately(
  logger: Logger,
  lister: Logger,
  levelNames: readonly string[],
  standards: Standards,
): WrappedView {
  const internals = new Internals(lister, standards?.symbols);
  const viewOf = privateViews(logger, internals, levelNames, standards);
  viewOf(logger);
  return { stream: internals.get(logger, "stream"), currentSettings: () => viewOf(logger) };
}

/** The settings as a child's bindings show them, if the wrapper and its children have those. */
function askPublicly(
  logger: Logger,
  levelNames: readonly string[],
  standards: Standards,
): WrappedView["currentSettings"] | undefined {
  if (!hasBindings(logger)) return undefined;
  // pino reads its bindings back from JSON. A wrapper that keeps its own gives the same object.
  const probe = childToAsk(logger, { logger: { toJSON: () => "" } });
  if (typeof probe.bindings().logger !== "string") return undefined;
  const viewOf = publicViews(logger, levelNames, standards);
  return () => viewOf(logger);
}

export function wrappedView(
  logger: Logger,
  levelNames: readonly string[],
  standards: Standards,
): WrappedView {
  const isKnown = Number.parseInt(logger.version, 10) <= NEWEST_KNOWN;
  const readBy = (lister: () => Logger) =>
    isKnown ? attempt(() => readPrivately(logger, lister(), levelNames, standards)) : undefined;
  return (
    readBy(() => logger) ??
    // A proxy that lists no symbols may still give a real child, which does.
    readBy(() => childToAsk(logger, {})) ?? {
      stream: undefined,
      currentSettings:
        attempt(() => askPublicly(logger, levelNames, standards)) ??
        unreadableSettings(logger, levelNames, standards),
    }
  );
}
