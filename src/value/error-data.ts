import type { ErrorData, JsonValue } from "../contract.js";
import type { Copier } from "./copier.js";
import { hideCredentials } from "./credentials.js";
import { isJsonObject } from "./kinds.js";
import { summarizeHttp } from "./live.js";
import { show } from "./show.js";

/** Often inherited or not enumerable. The last two are a `SuppressedError`'s. */
const STORY_KEYS = ["code", "traceId", "cause", "errors", "error", "suppressed"];
const HANDLED_KEYS = ["name", "message", "stack", ...STORY_KEYS];

/** A name on the error or on its own class outlasts a minifier. An inherited one says less than the class. */
function typeOf(error: object, copier: Copier): string {
  const hasOwnName =
    Object.hasOwn(Object(Object.getPrototypeOf(error)), "name") || Object.hasOwn(error, "name");
  // Asked only if needed, since a function's name is slow to read.
  const className = !hasOwnName && error.constructor && copier.property(error.constructor, "name");
  const saysLittle = !className || className === "DOMException" || className === "Object";
  return show((saysLittle ? copier.property(error, "name") : className) ?? "Error");
}

/** An error as plain data. It may also be a plain object that was thrown as one. */
export function describeError(error: object, copier: Copier): ErrorData {
  const data: ErrorData = {
    type: typeOf(error, copier),
    message: show(copier.property(error, "message") ?? ""),
    stack: show(copier.property(error, "stack") ?? ""),
  };
  for (const key of STORY_KEYS) {
    const value = copier.property(error, key);
    if (value !== undefined) data[key] = value;
  }
  copier.members(error, data, HANDLED_KEYS);
  // GraphQL's name for a cause, which it hides from enumeration.
  if ("originalError" in error && !("cause" in data || "originalError" in data)) {
    const cause = copier.property(error, "originalError");
    if (cause) data.cause = cause;
  }
  if ("response" in error) addResponse(data, error, copier);
  if (describesHttpCall(data)) {
    for (const key of ["message", "stack", "headers", "config", "options", "request", "response"]) {
      if (data[key]) data[key] = hideCredentials(data[key]);
    }
  }
  return data;
}

/** The data of an error whose copy is its logged form, or a marker. */
export function describeLoggedForm(error: object, form: JsonValue, copier: Copier): ErrorData {
  const shown = isJsonObject(form) ? form : { message: form };
  // Only the frames: the first line would undo what the logged form hides.
  const stack = /\n +at .*/s.exec(show(copier.property(error, "stack") ?? ""))?.[0] ?? "";
  return { ...shown, type: typeOf(error, copier), message: show(shown.message ?? ""), stack };
}

/** Whether the error has one of the keys under which HTTP clients describe the call that failed. */
function describesHttpCall({ headers, config, options, request, response }: ErrorData): boolean {
  if (!(headers || config || options || request || response)) return false;
  return isJsonObject(headers) || [config, options, request, response].some(hasHeaders);
}

function hasHeaders(data: JsonValue | undefined): boolean {
  return isJsonObject(data) && isJsonObject(data.headers);
}

/** Some clients hide the response from enumeration, and keep the body that they read on it. */
function addResponse(data: ErrorData, error: { response: unknown }, copier: Copier): void {
  const response = Object.getOwnPropertyDescriptor(error, "response")?.value;
  if (!summarizeHttp(Object(response))) return;
  data.response ??= copier.property(error, "response") ?? null;
  const bodyKey = ["text", "body"].find((key) => Object.hasOwn(response, key));
  const body = bodyKey && copier.property(response, bodyKey);
  if (body && isJsonObject(data.response)) data.response.body = body;
}

export function headline(type: string, message: string): string {
  return message ? `${type}: ${message}` : type;
}

/** An error as it reads in a sentence. */
export function showError(error: Error, copier: Copier): string {
  return headline(typeOf(error, copier), show(copier.property(error, "message") ?? ""));
}
