// Monitoring agents, such as Sentry's, listen for pino's lines here, and may start at any time.
import { nodeModule } from "../../src/adapter-kit.js";

const diagnostics = nodeModule("diagnostics_channel");
const channels = ["start", "end", "asyncStart", "asyncEnd", "error"].flatMap(
  (event) => diagnostics?.channel(`tracing:pino_asJson:${event}`) ?? [],
);
const [start, end] = channels;

export function mayBeTraced(): boolean {
  return !start || !end || start.hasSubscribers || end.hasSubscribers;
}

/** Keeps a trial call from the agents, who would take it for a record. */
export function untraced<Result>(action: () => Result): Result {
  const heard = channels.filter((channel) => channel.hasSubscribers);
  for (const channel of heard) {
    Object.defineProperty(channel, "hasSubscribers", { value: false, configurable: true });
  }
  try {
    return action();
  } finally {
    for (const channel of heard) Reflect.deleteProperty(channel, "hasSubscribers");
  }
}
