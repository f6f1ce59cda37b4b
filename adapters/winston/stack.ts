// winston puts an error's stack at `info.stack`, for `printf`. JSON has it under `err` already.

/** Its `stack` is not among its keys until someone sets one. */
export class InfoWithStack {
  readonly #stack: string;

  constructor(stack: string) {
    this.#stack = stack;
  }

  get stack(): unknown {
    return this.#stack;
  }

  set stack(value: unknown) {
    Object.defineProperty(this, "stack", {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
}

/** For an `info` that will be copied: a text that formats can print and JSON leaves out. */
export class NotInJson extends String {
  toJSON(): undefined {
    return undefined;
  }
}
