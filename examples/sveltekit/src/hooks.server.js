import { Loggers } from "ignite-logging";
import { LogContext } from "ignite-logging/context";
import { logFetchRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";

setUpLogging({ format: "auto", backlog: true });
const LOG = Loggers.forName("sveltekit");

const logged = logFetchRequests((_request, event, resolve) => {
  LogContext.shared.add({ route: event.route.id });
  return resolve(event);
});

/** A `fetch` of the application's own routes is part of the request that makes it. */
export const handle = ({ event, resolve }) =>
  event.isSubRequest ? resolve(event) : logged(event.request, event, resolve);

/** SvelteKit keeps errors from `handle`. Those of a known kind are answers, such as a 404. */
export function handleError({ kind, error, event }) {
  if (kind === "unknown" || error.status >= 500) LOG.error("Handler has failed", { err: error });
  else if (!event.isSubRequest) LogContext.shared.add({ reason: error.message });
}
