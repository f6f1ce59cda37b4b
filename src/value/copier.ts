import type { JsonObject, JsonValue } from "../contract.js";
import type { Budget } from "./budget.js";

/** The walk, as the code for a special kind of value calls back into it. */
export interface Copier {
  readonly budget: Budget;
  /** With `forMessage`, errors and objects with their own `toString` become their text. */
  copy(value: unknown, forMessage?: boolean): JsonValue;
  /** Copies what `toJSON` gave, at the depth of its owner. As in JSON, it is not asked again. */
  result(value: unknown): JsonValue;
  /** The copy of one property, or `undefined` if it has no value. */
  property(owner: object, key: string): JsonValue | undefined;
  /** Adds the own enumerable properties to `target`. Those in `handled` are left to the caller. */
  members(owner: object, target?: JsonObject, handled?: readonly string[]): JsonObject;
  list(items: Iterable<unknown>, forMessage?: boolean): JsonValue[];
  map(entries: Iterable<[unknown, unknown]>): JsonObject;
}
