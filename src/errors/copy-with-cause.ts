import { expectThat } from "../checks.js";
import { isError } from "../value/kinds.js";

/**
 * An error of the same class and properties, with the current stack and the original as its cause.
 * No subclass constructor runs, so it does not matter what that takes.
 */
export function copyWithCause<Original extends Error>(error: Original): Original {
  expectThat(isError(error), "an Error to copy", error);
  const copy = new Error(error.message, { cause: error });
  Object.setPrototypeOf(copy, Object.getPrototypeOf(error));

  const seen = new Set<string | symbol>(["stack", "cause", "message", "__proto__"]);
  for (let owner: object | null = error; owner; owner = Object.getPrototypeOf(owner)) {
    for (const key of Reflect.ownKeys(owner)) {
      if (seen.has(key)) continue;
      seen.add(key);
      const descriptor = Object.getOwnPropertyDescriptor(owner, key) as PropertyDescriptor;
      // A getter may read private fields, which only the original has.
      if (descriptor.get) descriptor.get = descriptor.get.bind(error);
      if (descriptor.get || owner === error) Object.defineProperty(copy, key, descriptor);
    }
  }
  Error.captureStackTrace?.(copy, copyWithCause);
  return copy as Original;
}
