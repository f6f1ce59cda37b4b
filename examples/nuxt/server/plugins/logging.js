import { Socket } from "node:net";
import { Loggers } from "ignite-logging";
import { LogContext } from "ignite-logging/context";
import { logRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";

/**
 * List each route that has a secret in its path. Nuxt names no route for a page with `ssr: false`
 * or from a cache, nor for a request that server middleware answers.
 */
const SECRET_ROUTES = [{ route: "/reset/:token", pattern: /^\/reset\/./i }];

const LOG = Loggers.forName("nuxt");

function routeOf({ context, node }) {
  const listed = SECRET_ROUTES.find(({ pattern }) => pattern.test(node.req.originalUrl));
  return context.pageRoute ?? listed?.route ?? context.matchedRoute?.path;
}

/** Nuxt answers a `fetch` of its own routes in the same process, with no socket. */
const isSubRequest = (request) =>
  !(request.socket instanceof Socket) && LogContext.shared.fields?.requestId;

/** `useFetch` keeps the error from the page, whose request may well end with a 200. */
async function logFailure(event, action) {
  try {
    return await action();
  } catch (err) {
    const isRefusal = isError(err) && err.statusCode < 500;
    if (!isRefusal) LOG.error("Handler has failed", { route: routeOf(event), err });
    throw err;
  }
}

export default defineNitroPlugin(({ h3App }) => {
  setUpLogging({ format: "auto", backlog: true });

  const events = new WeakMap();
  const log = logRequests({ fields: (request) => ({ route: routeOf(events.get(request)) }) });

  function logged(event, action) {
    const { req, res } = event.node;
    if (isSubRequest(req)) return logFailure(event, action);
    events.set(req, event);
    return log(req, res, action);
  }

  const { handler } = h3App;
  const { onError } = h3App.options;
  h3App.handler = (event) => logged(event, () => handler(event));
  // The error page is part of the request too.
  h3App.options.onError = (error, event) => logged(event, () => onError(error, event));
});
