import type { Logger } from "pino";
import { type Censor, copyJson, freeKey, sourceOf } from "../../src/adapter-kit.js";
import { type Standards, showsSerializers, usersSerializers } from "./standard-functions.js";
import { untraced } from "./tracing.js";
import { bindingsOf, hasBindings, type PinoView, parseIfChanged } from "./view.js";
import { childToAsk } from "./wrapping.js";

/** `bindings()` leaves these out, so they may be bound unseen. */
const UNLISTED = ["pid", "hostname"];
const NEVER_BOUND = [...UNLISTED, "level", "serializers", "formatters", "customLevels"];

/** A name that pino's own level methods have in them. A minifier keeps it. */
const IN_OWN_METHOD = ".setHeader";

const keep = (value: unknown) => value;

/**
 * Given an object and no message, pino looks for one under its `messageKey` and then its
 * `errorKey`. This notes both keys, and ends the call by a throw before anything is written.
 */
export function askForKeys(logger: Logger, levelNames: readonly string[]): string[] {
  const asked: string[] = [];
  const end = () => {
    throw asked;
  };
  const probe = new Proxy(
    {},
    {
      ownKeys: end,
      get(_, key) {
        // pino has then finished asking whether this is a request or a response.
        if (key === "setHeader" || asked.length) asked.push(String(key));
        if (asked.length === 3) end();
      },
    },
  );
  try {
    // A child gets methods of its own only if its level differs from its parent's.
    const level = levelNames.find((name) => name !== logger.level) as string;
    const child = childToAsk(logger, {}, { level });
    const method = Reflect.get(child, level);
    // Any other code might keep the probe, report the throw, or meet it later and crash.
    if (sourceOf(method).includes(IN_OWN_METHOD)) untraced(() => method.call(child, probe));
  } catch {
    // As planned.
  }
  return asked.length === 3 ? asked.slice(1) : [];
}

/** Some versions do not escape a binding's key, or mistake it for a property of every object. */
function canBind(key: string): boolean {
  return (
    !NEVER_BOUND.includes(key) && JSON.stringify(key) === `"${key}"` && !(key in Object.prototype)
  );
}

/** Those versions also garble a field named like such a property. */
function findGarbledKeys(logger: Logger): string[] {
  try {
    bindingsOf(childToAsk(logger, { toString: 1 }));
    return [];
  } catch {
    // Its bindings are no longer JSON.
    return Object.getOwnPropertyNames(Object.prototype);
  }
}

/**
 * A child's bindings have been through the serializers and `redact`. The serializers are skipped
 * where we can run them ourselves, and for the error, whose causes pino's own would flatten.
 */
function censorOf(logger: Logger, errorKey: string): Censor {
  const skipsAll = showsSerializers(logger);
  return {
    covers: canBind,
    apply(key, value) {
      if (!canBind(key) || !hasBindings(logger)) return value;
      const serializers = skipsAll || key === errorKey ? { [key]: keep } : {};
      // A copy, since a serializer may change what it gets.
      const bound = childToAsk(logger, copyJson({ [key]: value }), { serializers }).bindings();
      return parseIfChanged(
        Object.hasOwn(bound, key) ? JSON.stringify(bound[key]) : undefined,
        value,
      );
    },
  };
}

/** Returns a function that makes views through pino's documented methods alone. */
export function publicViews(
  root: Logger,
  levelNames: readonly string[],
  standards: Standards,
): (logger: Logger) => PinoView {
  const [messageKey = "msg", errorKey = "err"] = askForKeys(root, levelNames);
  const fixed = [errorKey, messageKey, ...UNLISTED, ...findGarbledKeys(root)];

  return (logger) => {
    const bound = bindingsOf(logger);
    const seen = JSON.stringify(bound);
    const moved = Object.hasOwn(bound, "logger")
      ? { [freeKey("logger", bound)]: bound.logger }
      : {};
    return {
      errorKey,
      taken: new Set([...fixed, ...Object.keys({ ...bound, ...moved })]),
      censor: censorOf(logger, errorKey),
      serializers: usersSerializers(logger, standards),
      escapesKeys: true,
      areRulesKnown: false,
      isCurrent: () => JSON.stringify(bindingsOf(logger)) === seen,
      childFor: (name, serializers) => logger.child({ ...moved, logger: name }, { serializers }),
    };
  };
}
