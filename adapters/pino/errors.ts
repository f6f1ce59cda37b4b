import type { ErrorData } from "../../src/contract.js";
import { reportFailure } from "../../src/output/notices.js";

type Serializer = (value: unknown) => unknown;

/** By name, because the logger may come from another installed copy of pino. */
const STANDARD = new Set(["errSerializer", "errWithCauseSerializer"]);

export function isUsersSerializer(serializer: Serializer | undefined): serializer is Serializer {
  return !!serializer && !STANDARD.has(serializer.name);
}

const keep: Serializer = (value) => value;

/** pino's standard error serializers would rewrite `errorData`, so they are left out. */
export function withoutErrorSerializers(
  serializers: Record<string, Serializer | undefined>,
  errorKey: string,
): Record<string, Serializer | undefined> {
  const kept: Record<string, Serializer | undefined> = Object.create(null);
  for (const [key, serializer] of Object.entries(serializers)) {
    if (isUsersSerializer(serializer)) kept[key] = serializer;
  }
  kept[errorKey] = keep;
  return kept;
}

/**
 * How to write a record's error. A serializer that the user wrote may be hiding something, so it
 * still runs. It gets a stand-in of the error's class that holds `errorData`, not the error
 * itself, so that limits and redaction hold.
 */
export function errorWriter(
  serializer: Serializer | undefined,
): (data: ErrorData, error: unknown) => unknown {
  if (!isUsersSerializer(serializer)) return keep;
  return (data, error) => {
    try {
      const { type, message, stack, ...properties } = structuredClone(data);
      const hidden = (value: string) => ({ value, writable: true, configurable: true });
      return serializer(
        Object.create(Object.getPrototypeOf(error ?? Error.prototype), {
          ...Object.getOwnPropertyDescriptors(properties),
          name: hidden(type),
          message: hidden(message),
          stack: hidden(stack),
        }),
      );
    } catch (failure) {
      reportFailure(failure);
      return data;
    }
  };
}
