import { isError } from "../value/kinds.js";
import { Snapshot } from "../value/snapshot.js";
import { reportFailure } from "./notices.js";

/**
 * Reports that a user's serializer threw, and returns the marker for its field. Both name only the
 * class, as a message may quote the value that the serializer was to hide.
 */
export function serializerThrew(key: string, thrown: unknown): string {
  const kind = isError(thrown) ? new Snapshot().error(thrown).type : "a value";
  reportFailure(`the serializer for "${key}" threw ${kind}`);
  return `[Threw: ${kind} in the serializer]`;
}
