// Objects that belong to a running system. They are told by shape, as the core imports nothing.

import { peek } from "./kinds.js";

function hasMethod(value: unknown, ...names: string[]): boolean {
  return names.some((name) => typeof peek(value, name) === "function");
}

/** A socket, stream, agent, server, timer or database client: it leads to other callers' data. */
export function isHandle(value: object): boolean {
  return (
    hasMethod(value, "unref", "$connect") ||
    (hasMethod(value, "on", "query") &&
      hasMethod(value, "pipe", "end", "close", "destroy", "disconnect", "kill"))
  );
}

/** What the requests and responses of Node, fetch and the frameworks have between them. */
interface HttpMessage {
  method?: string;
  url?: string;
  originalUrl?: string;
  protocol?: string;
  host?: string;
  path?: string;
  status?: unknown;
  statusCode?: number;
  headers?: unknown;
  header?: unknown;
  raw?: HttpMessage;
  req?: HttpMessage;
  getHeader?(name: string): unknown;
  getHeaders?(): unknown;
}

function urlOf(message: HttpMessage | undefined): string | undefined {
  return message?.getHeader && message.path && message.protocol
    ? `${message.protocol}//${message.getHeader("host") ?? message.host}${message.path}`
    : message?.originalUrl || message?.url;
}

/** The method, URL, status and headers of an HTTP request or response. The body is not touched. */
export function summarizeHttp(value: object): object | undefined {
  const message: HttpMessage = value;
  // A framework's own request or response wraps Node's.
  const isLive =
    hasMethod(value, "on", "arrayBuffer") ||
    hasMethod(peek(value, "raw") ?? peek(value, "req"), "on");
  if (!isLive) return undefined;
  const headers = [message.getHeaders?.(), message.headers, message.header, message.raw?.headers]
    // Some of those names are setters in other libraries.
    .find((found) => typeof found === "object");
  const request = message.req ?? message.raw?.req;
  const method = message.method || request?.method;
  const status = [message.statusCode, message.status].find(Number.isInteger);
  if (!headers || !(method || status !== undefined)) return undefined;
  return { method, url: urlOf(message) || urlOf(request), status, headers };
}

/** An event's facts, which it keeps in getters, without its `target`, which is a handle. */
export function summarizeEvent(value: object): object | undefined {
  // React's wraps the browser's, beside its component's state and the key that was pressed.
  if ("nativeEvent" in value && hasMethod(value, "isPropagationStopped"))
    return { type: peek(value, "type"), target: peek(value, "target") };
  if (!("target" in value && "type" in value) || Object.hasOwn(value, "target")) return undefined;
  if (!/Event$/.test(value.constructor?.name)) return undefined;
  const { type, message, error, reason, detail } = value as Record<string, unknown>;
  // A keyboard's `code` names the key, so a few events would spell a password.
  const code = "key" in value ? undefined : (value as { code?: unknown }).code;
  return { type, message, error, code, reason, detail, ...(value as object) };
}
