import { expectThat } from "../checks.js";
import { searchChain } from "./causes.js";
import type { ErrorCode } from "./error-group.js";

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const BRAND = Symbol.for("ignite-logging.IgniteError");

/** `crypto.randomUUID` is missing on pages served without TLS. */
function randomUuid(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(32));
  let used = 0;
  return "xxxxxxxx-xxxx-4xxx-vxxx-xxxxxxxxxxxx".replace(/[xv]/g, (place) => {
    const digit = (bytes[used++] as number) % 16;
    return (place === "v" ? 8 + (digit % 4) : digit).toString(16);
  });
}

/** An error with a code for programs, and an id that ties a user's report to a line in the log. */
export class IgniteError extends Error {
  /** What kind of failure this is. */
  readonly code: ErrorCode;
  /** The first UUID `traceId` down the cause chain, or else a new one. */
  readonly traceId: string;

  constructor(
    code: ErrorCode,
    message?: string,
    options?: {
      /** The error that led to this one. */
      cause?: unknown;
    },
  ) {
    super(message, options);
    expectThat(code?.group, "a code from ErrorGroup.code()", code);
    this.code = code;
    const traced = searchChain(
      options?.cause,
      ({ traceId }) => typeof traceId === "string" && UUID.test(traceId),
    );
    this.traceId = (traced?.traceId as string | undefined) ?? randomUuid();
  }
}

// The name is `err.type`, so it has to outlast a minifier.
Object.defineProperty(IgniteError, "name", { value: "IgniteError" });

Object.defineProperties(IgniteError.prototype, {
  [BRAND]: { value: true },
  // Follows the class, so that a subclass's stack starts with its own name.
  name: {
    get() {
      return this.constructor.name;
    },
    set(value) {
      Object.defineProperty(this, "name", { value, writable: true, configurable: true });
    },
    configurable: true,
  },
});

// The ESM and CommonJS builds each have this class, and each accepts the other's instances.
Object.defineProperty(IgniteError, Symbol.hasInstance, {
  value(this: { prototype: object }, value: object) {
    return Object.hasOwn(this.prototype, BRAND)
      ? BRAND in Object(value)
      : Object.prototype.isPrototypeOf.call(this.prototype, value);
  },
});
