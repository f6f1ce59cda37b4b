import type { JsonValue } from "../contract.js";

/** Where a field came from. Only a field that was renamed or copied has one. */
export interface Origin {
  /** The key in the record. */
  key: string;
  /** The key that the caller gave. */
  readonly name: string;
  /** Live and never redacted: only for a serializer of the user's. */
  readonly value: unknown;
  readonly copy: JsonValue;
}
