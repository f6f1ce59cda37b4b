import type { ErrorData, JsonValue } from "../contract.js";
import { freeKey } from "./keys.js";
import { isErrorData } from "./kinds.js";

/** The keys of an error's causes and members. Integrations follow them, and expect Errors there. */
export const CAUSE_KEYS = new Set(["cause", "errors", "error", "suppressed"]);
const isLink = (key: string, value: unknown) => typeof value === "object" && CAUSE_KEYS.has(key);

/** A class may have getters for these, which would refuse a value or read private fields. */
const USUAL_KEYS = ["type", "message", "stack", "code", "cause"];

const hidden = (value?: unknown) => ({ value, writable: true, configurable: true });

const prototypes = /* @__PURE__ */ new WeakMap<object, object>();

/** What the stand-ins of one class share. Defining it on each would double the cost of a call. */
function prototypeFor(parent: object): object {
  let prototype = prototypes.get(parent);
  if (!prototype) {
    prototype = Object.create(parent, {
      ...Object.fromEntries(USUAL_KEYS.map((key) => [key, hidden()])),
      toJSON: hidden(toData),
      name: {
        get() {
          return this.type;
        },
        set(value) {
          Object.defineProperty(this, "name", hidden(value));
        },
      },
    }) as object;
    prototypes.set(parent, prototype);
  }
  return prototype;
}

function linkOf(original: unknown, key: string | number): unknown {
  return original && Object.getOwnPropertyDescriptor(original, key)?.value;
}

function toLink(data: JsonValue, original: unknown): unknown {
  if (Array.isArray(data)) return data.map((item, index) => toLink(item, linkOf(original, index)));
  return isErrorData(data) ? standInFor(data, original) : data;
}

function toData(this: object): object {
  return dataOf(this) as object;
}

/**
 * An Error of the original's class that holds only `data`, for code that wants a real error. Its
 * JSON is that data, with whatever has been changed on the stand-in since.
 */
export function standInFor(data: ErrorData, original: unknown): Error {
  try {
    const parent = original instanceof Error ? Object.getPrototypeOf(original) : Error.prototype;
    const error = Object.create(prototypeFor(parent));
    for (const key in data) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
      if (!Object.prototype.hasOwnProperty.call(data, key)) continue;
      const given = data[key] as JsonValue;
      const value = isLink(key, given) ? toLink(given, linkOf(original, key)) : given;
      // By name, a store is several times as fast.
      if (key === "type") error.type = value;
      else if (key === "message") error.message = value;
      else if (key === "stack") error.stack = value;
      else if (key === "cause") error.cause = value;
      else if (key === "code") error.code = value;
      else {
        const name = key === "toJSON" ? freeKey(key, data) : key;
        Object.defineProperty(error, name, {
          value,
          enumerable: true,
          writable: true,
          configurable: true,
        });
      }
    }
    return error;
  } catch {
    // The original is a proxy that refuses to be asked.
    return standInFor(data, undefined);
  }
}

/** Sentry marks an error with this, so as to send it once. */
const CAPTURED = "__sentry_captured__";

function passMark(from: unknown, to: unknown): void {
  try {
    if ((from as { [CAPTURED]?: unknown } | undefined)?.[CAPTURED])
      Object.defineProperty(to, CAPTURED, hidden(true));
  } catch {
    // A frozen error cannot be marked by Sentry either.
  }
}

/** Calls `use` with a stand-in, which counts as the original for whoever reports errors once. */
export function lendError<Result>(
  data: ErrorData,
  original: unknown,
  use: (error: Error) => Result,
): Result {
  const error = standInFor(data, original);
  passMark(original, error);
  const result = use(error);
  passMark(error, original);
  return result;
}

/** A stand-in as plain data again. Anything else is returned itself. */
function dataOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(dataOf);
  if ((value as { toJSON?: unknown } | undefined)?.toJSON !== toData) return value;
  const data: Record<string, unknown> = { ...(value as object) };
  for (const key in data) if (isLink(key, data[key])) data[key] = dataOf(data[key]);
  return data;
}
