import type { LogContext } from "../context/log-context.js";
import { peek } from "../value/kinds.js";
import type { Emitter, NodeRequest } from "./node-types.js";

const seenServers = new WeakMap<LogContext, WeakSet<Emitter>>();

/** Node emits a server's `close` from its last connection, which may still be in a request's run. */
export function closeOutsideRequests(request: NodeRequest, context: LogContext): void {
  const server = peek(request.socket, "server") as Emitter | undefined;
  const seen = seenServers.get(context) ?? new WeakSet();
  if (typeof server?.emit !== "function" || seen.has(server)) return;
  seenServers.set(context, seen.add(server));
  const { emit } = server;
  server.emit = (...args) =>
    args[0] === "close" && context.current?.root.isRequest
      ? context.enter(undefined, () => emit.apply(server, args))
      : emit.apply(server, args);
}
