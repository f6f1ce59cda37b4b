import type { JsonValue } from "../contract.js";
import type { Shown } from "../record/change-values.js";
import type { Serializer } from "./serializers.js";

/** Hides parts of a value, by the key that it is written under, as pino's `redact` does. */
export interface Censor {
  /** False only if `apply` leaves every value under this key alone. */
  covers(key: string): boolean;
  apply(key: string, value: JsonValue): Shown;
}

/** How an output changes values as it writes them: first by a serializer, then by the censor. */
export interface OutputSettings {
  /** By the key of the field that each is for. */
  readonly serializers: ReadonlyMap<string, Serializer>;
  readonly censor: Censor | undefined;
  /** The key under which it writes the record's error. */
  readonly errorKey: string;
  /** The output's own keys. A field of such a name is written with `_` appended. */
  readonly taken: ReadonlySet<string>;
}
