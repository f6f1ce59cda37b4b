// A page's nodes, forms, files and failures, told by shape. None shows what a user has typed or uploaded.
import type { JsonValue } from "../contract.js";
import type { Copier } from "./copier.js";
import { peek } from "./kinds.js";

/** A property as the class defines it. A form's own `id` is its input of that name, if it has one. */
const builtIn = (value: object, key: string): unknown =>
  Reflect.get(Object.getPrototypeOf(value) ?? {}, key, value);

function elementMarker(element: object): string {
  const id = builtIn(element, "id");
  return `[Element ${builtIn(element, "localName")}${id ? `#${id}` : ""}]`;
}

/** One text, since redaction would take the item after `password` in a list for its value. */
const formMarker = (form: FormData) => `[FormData(${[...new Set(form.keys())].join(", ")})]`;

const ELEMENT_NODE = 1;

function summarize(value: object, tag: unknown): string | object | undefined {
  // The package form-data has this tag too, and is a stream.
  if (tag === "FormData" && typeof peek(value, "keys") === "function")
    return formMarker(value as FormData);
  if (typeof peek(value, "toJSON") === "function") return undefined;
  if ((tag === "File" || tag === "Blob") && typeof peek(value, "size") === "number") {
    const { name, type, size } = value as File;
    return { name, type, size, ...value };
  }
  // A MediaError or a GeolocationPositionError is no Error, and has its facts in getters.
  if (typeof tag === "string" && tag.endsWith("Error") && tag in globalThis) {
    const { code, message } = value as { code?: unknown; message?: unknown };
    return { type: tag, code, message, ...value };
  }
  // A framework hangs the application's state on each node, and a window leads to everything.
  if (tag === "Window" && peek(value, "window")) return "[Window]";
  if (typeof peek(Object.getPrototypeOf(value), "cloneNode") !== "function") return undefined;
  const nodeType = builtIn(value, "nodeType");
  if (typeof nodeType !== "number") return undefined;
  return nodeType === ELEMENT_NODE ? elementMarker(value) : `[${tag}]`;
}

/** The brief form of a node, a window, a form's data, a file or a failure. Anything else has none. */
export function copyBrowserObject(value: object, copier: Copier): JsonValue | undefined {
  // Each of a browser's classes has a tag, which most other objects lack.
  const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  const summary = tag ? summarize(value, tag) : undefined;
  if (summary === undefined) return undefined;
  return typeof summary === "string" ? copier.copy(summary) : copier.members(summary);
}
