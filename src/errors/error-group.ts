import { expectThat } from "../checks.js";

function check16Bits(number: number, what: string): number {
  const fits = Number.isInteger(number) && number >= 0 && number <= 0xffff;
  expectThat(fits, `${what} from 0 to 65535`, number);
  return number;
}

/** One kind of failure. Made by `ErrorGroup.code`. */
export interface ErrorCode {
  /** The group that defined it. */
  readonly group: ErrorGroup;
  /** The number within the group. */
  readonly number: number;
  /** The group's number in the high 16 bits and this one in the low 16, unsigned. */
  readonly value: number;
  /** The code as text, such as `IGN-TBL-0001`. */
  toString(): string;
  /** The same text, which is how it is logged. */
  toJSON(): string;
}

/** The codes of one component. Groups know nothing of each other: keep their numbers apart. */
export class ErrorGroup {
  /** The middle of each code's text, such as `TBL`. */
  readonly name: string;
  /** The high 16 bits of each code's value. */
  readonly number: number;
  readonly #used = new Set<number>();

  constructor(name: string, number: number) {
    const isValid = typeof name === "string" && /^[A-Z][A-Z0-9_]*$/.test(name);
    expectThat(isValid, 'a group name in capitals, such as "TBL"', name);
    this.name = name;
    this.number = check16Bits(number, "a group number");
  }

  /** Defines a code. Throws if the group has that number already. */
  code(number: number): ErrorCode {
    check16Bits(number, "a code number");
    const text = `IGN-${this.name}-${String(number).padStart(4, "0")}`;
    if (this.#used.has(number)) throw new RangeError(`ignite-logging: ${text} is defined twice`);
    this.#used.add(number);
    return Object.freeze(new Code(this, number, text));
  }
}

class Code implements ErrorCode {
  readonly group: ErrorGroup;
  readonly number: number;
  readonly value: number;
  readonly #text: string;

  constructor(group: ErrorGroup, number: number, text: string) {
    this.group = group;
    this.number = number;
    this.value = ((group.number << 16) | number) >>> 0;
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#text;
  }

  valueOf(): number {
    return this.value;
  }

  /** So that `"code " + code` gives the text, although `valueOf` gives the number. */
  [Symbol.toPrimitive](hint: string): string | number {
    return hint === "number" ? this.value : this.#text;
  }

  /** Node prints this with an uncaught error. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.#text;
  }
}
