import { REDACTED } from "../value/credentials.js";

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

function decode(segment: string): string {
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
