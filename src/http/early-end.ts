// Why one of Node's responses has closed before it was complete.
import { peek } from "../value/kinds.js";
import type { NodeRequest, NodeResponse } from "./node-types.js";

/** A connection that the client has broken, or on which it has sent nonsense. */
function isClientsDoing(failure: unknown): boolean {
  const code = `${peek(failure, "code")}`;
  return /^(HPE_|ERR_HTTP2_)/.test(code) || /^(read|write)$/.test(`${peek(failure, "syscall")}`);
}

/** A WebSocket library answers on the socket itself, and leaves the response unused. */
export function wasUpgraded(request: NodeRequest, response: NodeResponse): boolean {
  return (
    peek(request, "upgrade") === true && !response.headersSent && !!request.socket?.bytesWritten
  );
}

/** Over HTTP/2, an answer that can have no body is complete once its head is sent. */
export function endsWithHead(request: NodeRequest, response: NodeResponse): boolean {
  const hasNoBody = request.method === "HEAD" || [204, 205, 304].includes(response.statusCode);
  return request.httpVersionMajor >= 2 && response.headersSent && hasNoBody;
}

/** `undefined` if the client left. Otherwise the server has cut it, perhaps with a known cause. */
export function findServersCut(
  request: NodeRequest,
  response: NodeResponse,
): { cause: unknown } | undefined {
  const { socket } = request;
  if (request.httpVersionMajor >= 2) {
    // A reset stream does not say which side reset it, unless an error did.
    const cause = peek(peek(response, "stream"), "errored");
    return cause && !isClientsDoing(cause) ? { cause } : undefined;
  }
  // Set only by `response.destroy(error)`. A body's own error may look like the client's.
  const given = peek(response, "errored");
  if (socket?.readableEnded !== false) return undefined;
  if (given) return { cause: given };
  return isClientsDoing(socket.errored) ? undefined : { cause: socket.errored };
}
