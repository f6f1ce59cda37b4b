export { LogContext } from "./log-context.js";
export { type BacklogOptions, withBacklog } from "./with-backlog.js";
export { withContext } from "./with-context.js";
