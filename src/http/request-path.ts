import { isCommonSecret, REDACTED } from "../value/credentials.js";
import { memoize } from "../value/memo.js";

const ORIGIN = /^[a-z][\w+.-]*:\/\/[^/?#]*/i;

function upTo(text: string, mark: string): string {
  const end = text.indexOf(mark);
  return end < 0 ? text : text.slice(0, end);
}

/** Without the query, and without the origin that a proxy's or a fetch request's URL has. */
export function pathOf(url: string): string {
  const path = url[0] === "/" ? url : url.replace(ORIGIN, "");
  return upTo(upTo(path, "?"), "#") || "/";
}

export function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** A router's real mount path as its pattern: a segment that was a parameter gets that name. */
export function patternOf(path: string, params: readonly [string, unknown][]): string {
  if (!params.length) return path;
  const segments = path.split("/");
  for (const [name, value] of params.toReversed()) {
    const index = segments.findLastIndex((segment) => decode(segment) === value);
    if (index >= 0) segments[index] = `:${name}`;
  }
  return segments.join("/");
}

/** Hides each segment that is one of the secrets or, where none is, that holds it. */
export function hideSegments(path: string, secrets: readonly string[]): string {
  const segments = path.split("/");
  const decoded = new Set(segments.map(decode));
  // A wildcard gives as many secrets as there are segments, so those are looked up and not sought.
  const pieces = new Set(secrets.flatMap((each) => (decoded.has(each) ? each : each.split("/"))));
  pieces.delete("");
  const partial = [...pieces].filter((piece) => !decoded.has(piece));
  const isSecret = (raw: string, text: string) =>
    pieces.has(text) || partial.some((piece) => text.includes(piece) || raw.includes(piece));
  return segments.map((raw) => (isSecret(raw, decode(raw)) ? REDACTED : raw)).join("/");
}

export const isSecretName = /* @__PURE__ */ memoize(isCommonSecret);

/** A parameter in a route, as in `:token`, `*token`, `[token]`, `[...token]` and `{token}`. */
const PARAMETER = /(?<=[:*[{]\.{0,3})[\w-]+/g;

const hasSecretParameter = /* @__PURE__ */ memoize(
  (pattern) => !!pattern.match(PARAMETER)?.some(isSecretName),
);

/**
 * A mounted router's route with the mount path before it, which the framework's `whole` route has.
 * The user has not said what that path's parameters are, so each counts as a secret.
 */
export function mounted(route: string, whole = ""): string {
  if (!route.startsWith("/") || !whole.endsWith(route) || !hasSecretParameter(route)) return route;
  return whole.slice(0, -route.length).replace(PARAMETER, "token") + route;
}

/** Hides the segments that a route names like secrets. If the two do not line up, any may be one. */
export function hideByRoute(path: string, route: string): string {
  if (!route.startsWith("/") || !hasSecretParameter(route)) return path;
  // A group, as in `/(shop)/cart`, is no part of the path.
  const parts = route.split("/").filter((part) => !/^\(.*\)$/.test(part));
  const segments = path.split("/");
  if (path.endsWith("/") && !route.endsWith("/")) parts.push("");
  const linesUp =
    parts.length === segments.length &&
    !/[*?+]|\[\[|\.\.\./.test(route) &&
    parts.every((part, index) => part.match(PARAMETER) || part === segments[index]);
  const isSecret = (segment: string, index: number) =>
    linesUp ? hasSecretParameter(parts[index] as string) : segment && !parts.includes(segment);
  return segments
    .map((segment, index) => (isSecret(segment, index) ? REDACTED : segment))
    .join("/");
}
