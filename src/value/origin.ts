import type { JsonValue } from "../contract.js";

export interface SerializerResult {
  readonly serializer: unknown;
  /** The record's `redactedKeys` at the time, which shape the result too. */
  readonly redactedKeys: unknown;
  /** Which part of the value it got. */
  readonly part: string;
  readonly json: string | undefined;
}

/** Where a field came from. Only a field that was renamed or copied has one. */
export interface Origin {
  /** The key in the record. */
  key: string;
  /** The key that the caller gave. */
  readonly name: string;
  /** Live and never redacted: only for a serializer of the user's. */
  readonly value: unknown;
  readonly copy: JsonValue;
  /** On a held record: what the serializers have made of the value. */
  readonly results?: SerializerResult[];
  /** The backlog has let go of the value, so that only `results` can speak for it. */
  readonly isGone?: boolean;
}
