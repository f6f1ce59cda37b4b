// A wrapper must look like the function that it calls, since libraries tell by that how to call it.

/** Express tells an error handler by its `length`, and the `async` package awaits only an `async` one. */
export function withKindOf<Wrapper extends object>(
  original: { length: number },
  wrapper: Wrapper,
): Wrapper {
  Object.defineProperty(wrapper, "length", { value: original.length });
  const kind = Object.getPrototypeOf(original);
  return kind === Function.prototype ? wrapper : Object.setPrototypeOf(wrapper, kind);
}

/** Also with its name and its own symbols, such as Lambda's for a handler that streams. This is slower. */
export function disguisedAs<Wrapper extends object>(
  original: { length: number },
  wrapper: Wrapper,
): Wrapper {
  for (const key of ["name", ...Object.getOwnPropertySymbols(original)]) {
    const property = Object.getOwnPropertyDescriptor(original, key);
    if (property) Object.defineProperty(wrapper, key, property);
  }
  return withKindOf(original, wrapper);
}
