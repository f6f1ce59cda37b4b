import { peek } from "../value/kinds.js";

/**
 * Makes a wrapper look like the function that it calls. Libraries tell how to call a function by its
 * `length`, by whether it is `async`, or by a symbol on it, and report it by its `name`.
 */
export function disguisedAs<Wrapper extends object>(original: object, wrapper: Wrapper): Wrapper {
  for (const key of ["length", "name", ...Object.getOwnPropertySymbols(original)]) {
    const value = peek(original, key);
    // A function, as under `promisify.custom`, would be called in the wrapper's place.
    if (typeof value !== "function")
      Object.defineProperty(wrapper, key, { value, writable: true, configurable: true });
  }
  return Object.setPrototypeOf(wrapper, Object.getPrototypeOf(original) ?? Function.prototype);
}
