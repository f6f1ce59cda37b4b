export { type JobLogOptions, type JobOutcome, logJobs } from "./jobs.js";
export { LogContext } from "./log-context.js";
export { type BacklogOptions, withBacklog } from "./with-backlog.js";
export { withContext } from "./with-context.js";
