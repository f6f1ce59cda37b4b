/**
 * Makes a wrapper look like the function that it calls. Libraries tell how to call a function by its
 * `length`, by whether it is `async`, or by a symbol on it, and report it by its `name`.
 */
export function standInFor<Wrapper extends object>(original: object, wrapper: Wrapper): Wrapper {
  for (const key of ["length", "name", ...Object.getOwnPropertySymbols(original)]) {
    const property = Object.getOwnPropertyDescriptor(original, key);
    if (property) Object.defineProperty(wrapper, key, property);
  }
  return Object.setPrototypeOf(wrapper, Object.getPrototypeOf(original));
}
