export { findCause } from "./causes.js";
export { copyWithCause } from "./copy-with-cause.js";
export { type ErrorCode, ErrorGroup } from "./error-group.js";
export { IgniteError } from "./ignite-error.js";
