// The declaration in fields.ts reaches the other entry points.
import { LogContext, logJobs } from "ignite-logging/context";
import { logRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";

const context = LogContext.shared;

context.run({ userId: "u7", other: 1 }, () => context.add({ status: "paid" }));
context.start({ other: 1 }, () => 1) satisfies number;
setUpLogging({ fields: { service: "shop", status: "open" } });
logRequests({ fields: ({ url }) => (url ? { userId: url, status: "paid", other: 1 } : undefined) });

// @ts-expect-error in a run
context.run({ userId: 7 }, () => {});
// @ts-expect-error in a job
context.start({ userId: 7 }, () => {});
// @ts-expect-error added later
context.add({ ssn: "1" });
// @ts-expect-error in the set-up
setUpLogging({ fields: { userId: 7 } });
// @ts-expect-error in an access record
logRequests({ fields: () => ({ userId: 7 }) });

logJobs((id: string) => id, { fields: (id) => ({ userId: id, other: 1 }) })("u7") satisfies string;
// @ts-expect-error in a job's records
logJobs((id: number) => id, { fields: (id) => ({ userId: id }) });
