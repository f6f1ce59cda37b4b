// A worker that takes two jobs at once, and tries a failed one again. Any queue takes `work` as it is.
import { setTimeout as sleep } from "node:timers/promises";
import { Loggers } from "ignite-logging";
import { LogContext, logJobs } from "ignite-logging/context";
import { setUpLogging } from "ignite-logging/setup";

setUpLogging({ format: "auto", backlog: { triggerLevel: "warn" } });
const LOG = Loggers.forName("mail");
const ATTEMPTS = 2;

/** @param {{ id: number, attempt: number, to: string }} job */
async function send({ to }) {
  if (to === "ann@example.com") LogContext.shared.setLevel("debug");
  LOG.debug("Asking the mail server [to={}]", to);
  await sleep(5);
  if (!to.includes("@")) throw new Error("Address was refused");
}

const work = logJobs(send, {
  fields: ({ id, attempt }) => ({ jobId: id, attempt }),
  // A failure that will be tried again wakes nobody.
  levelFor: ({ error }, { attempt }) => (error && attempt < ATTEMPTS ? "warn" : undefined),
});

const queue = ["ann@example.com", "bo@example.com", "nobody"].map((to, index) => ({
  id: index + 1,
  attempt: 1,
  to,
}));

async function takeJobs() {
  for (let job = queue.shift(); job; job = queue.shift()) {
    try {
      await work(job);
    } catch {
      // The failure is in the log already.
      if (job.attempt < ATTEMPTS) queue.push({ ...job, attempt: job.attempt + 1 });
    }
  }
}

await Promise.all([takeJobs(), takeJobs()]);
