// Monitoring agents, such as Sentry's, listen for pino's lines here, and may start at any time.
import { nodeModule } from "../../src/adapter-kit.js";

const diagnostics = nodeModule("diagnostics_channel");
/** pino's own channel, and the one that New Relic's agent writes into pino as that loads. */
const NAMES = ["pino_asJson", "orchestrion:pino:nr_asJson"];
const channels = ["start", "end", "asyncStart", "asyncEnd", "error"].flatMap((event) =>
  NAMES.flatMap((name) => diagnostics?.channel(`tracing:${name}:${event}`) ?? []),
);
const [ownStart, agentStart, ownEnd, agentEnd] = channels;

/** Spelt out, as it is asked for every record. */
export function mayBeTraced(): boolean {
  if (!ownStart || !ownEnd || !agentStart || !agentEnd) return true;
  return (
    ownStart.hasSubscribers ||
    ownEnd.hasSubscribers ||
    agentStart.hasSubscribers ||
    agentEnd.hasSubscribers
  );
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
