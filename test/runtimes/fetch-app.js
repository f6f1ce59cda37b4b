import { Loggers } from "ignite-logging";
import { LogContext } from "ignite-logging/context";
import { logFetchRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";

const LOG = Loggers.forName("app");

/** A fetch handler for every runtime. `upgrade` starts that runtime's WebSocket, which says "hi". */
export function createHandler(upgrade) {
  setUpLogging({ backlog: true });

  async function handle(request, ...rest) {
    const { pathname } = new URL(request.url);
    if (pathname === "/socket") return upgrade(request, ...rest);
    await new Promise((resolve) => setTimeout(resolve, 1));
    LOG.debug("Held");
    LogContext.shared.add({ others: rest.length });
    if (pathname === "/redirect") return Response.redirect("http://127.0.0.1/next", 302);
    if (pathname === "/fail") return new Response("", { status: 500 });
    // The first chunk arrives while the body has no end.
    const start = (controller) => controller.enqueue(new TextEncoder().encode("first"));
    const pull = () => new Promise((resolve) => setTimeout(resolve, 10_000));
    return new Response(new ReadableStream({ start, pull }));
  }
  return logFetchRequests(handle);
}
