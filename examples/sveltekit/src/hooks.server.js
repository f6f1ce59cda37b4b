import { isHttpError, isRedirect } from "@sveltejs/kit";
import { Loggers } from "ignite-logging";
import { LogContext } from "ignite-logging/context";
import { logFetchRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";

setUpLogging({ format: "auto", backlog: true });
const LOG = Loggers.forName("sveltekit");

/** What a later hook of a `sequence` has thrown, by the request's `locals`. It is logged already. */
const thrownByHook = new WeakMap();
/** The message of a refusal, by the request's `locals`. */
const refusals = new WeakMap();

function logThrow(event, err, { status, message }) {
  if (status >= 500) LOG.error("Handler has failed", { err });
  else if (!event.isSubRequest) refusals.set(event.locals, { message });
}

/** The access record takes its `reason` from a response's `err`. */
function withRefusal(event, response) {
  const isRefused = response.status >= 400 && response.status < 500;
  return isRefused ? Object.assign(response, { err: refusals.get(event.locals) }) : response;
}

const logged = logFetchRequests(async (_request, event, resolve) => {
  LogContext.shared.add({ route: event.route.id });
  try {
    return withRefusal(event, await resolve(event));
  } catch (thrown) {
    thrownByHook.set(event.locals, thrown);
    const status = isRedirect(thrown) || isHttpError(thrown) ? thrown.status : 500;
    if (status >= 400) logThrow(event, thrown, { status, message: thrown?.body?.message });
    // Only for the access record.
    return withRefusal(event, new Response(null, { status }));
  }
});

export async function handle({ event, resolve }) {
  // A `fetch` of the application's own routes is part of the request that makes it.
  if (event.isSubRequest) return resolve(event);
  const response = await logged(event.request, event, resolve);
  // SvelteKit makes that answer itself, with its error page or the cookies of a redirect.
  if (thrownByHook.has(event.locals)) throw thrownByHook.get(event.locals);
  return response;
}

/** SvelteKit keeps every other error from `handle`, and gives it to this hook. */
export function handleError(caught) {
  const { kind, error, event } = caught;
  if (thrownByHook.has(event.locals)) return;
  // Version 2 gives no `kind`, and has the status beside the error.
  const answer = kind ? error : caught;
  logThrow(event, error, kind === "unknown" ? { status: 500 } : answer);
}
