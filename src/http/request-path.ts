const ORIGIN = /^[a-z][\w+.-]*:\/\/[^/?#]*/i;
const END_OF_PATH = /[?#]/;

/** Without the query, and without the origin that a proxy's or a fetch request's URL has. */
export function pathOf(url: string): string {
  const path = url[0] === "/" ? url : url.replace(ORIGIN, "");
  const end = path.search(END_OF_PATH);
  return (end < 0 ? path : path.slice(0, end)) || "/";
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
