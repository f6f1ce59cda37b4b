import { Socket } from "node:net";
import { LogContext } from "ignite-logging/context";
import { logRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";

/** Nuxt answers a `fetch` of its own routes in the same process, with no socket. */
const isSubRequest = (request) =>
  !(request.socket instanceof Socket) && LogContext.shared.fields?.requestId;

export default defineNitroPlugin(({ h3App }) => {
  setUpLogging({ format: "auto", backlog: true });

  const events = new WeakMap();
  const log = logRequests({
    fields(request) {
      const { pageRoute, matchedRoute } = events.get(request).context;
      return { route: pageRoute ?? matchedRoute?.path };
    },
  });

  function logged(event, action) {
    const { req, res } = event.node;
    if (isSubRequest(req)) return action();
    events.set(req, event);
    return log(req, res, action);
  }

  const { handler } = h3App;
  const { onError } = h3App.options;
  h3App.handler = (event) => logged(event, () => handler(event));
  // The error page is part of the request too.
  h3App.options.onError = (error, event) => logged(event, () => onError(error, event));
});
