import type { ErrorData } from "../contract.js";
import { standInFor } from "../value/error-stand-in.js";

/** An Error that the facade describes as this very data, whatever its class. */
export function namedError(data: ErrorData, original?: unknown): Error {
  const error: Error & { type?: string } = standInFor(data, original);
  error.name = data.type;
  // As a property it would be written again, as `type_`.
  delete error.type;
  return error;
}
