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
  const decoded = segments.map(decode);
  for (const secret of secrets.flatMap((each) =>
    decoded.includes(each) ? each : each.split("/"),
  )) {
    const isWhole = decoded.includes(secret);
    decoded.forEach((segment, index) => {
      if (
        secret &&
        (isWhole
          ? segment === secret
          : segment.includes(secret) || segments[index]?.includes(secret))
      )
        segments[index] = REDACTED;
    });
  }
  return segments.join("/");
}
