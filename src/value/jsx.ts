// A JSX element leads to the component that made it, with all its state, and its props have what was typed.
import { peek } from "./kinds.js";

/** What React's, Vue's and Preact's elements have beside `props`. */
export const JSX_MARKS = ["$$typeof", "__v_isVNode", "__k"];

export const isJsx = (value: object) =>
  Object.hasOwn(value, "props") && JSX_MARKS.some((key) => Object.hasOwn(value, key));

/** With its tag or its component's name, as in `[JSX input]`. */
export function jsxMarker(element: object): string {
  const type = peek(element, "type");
  const name = typeof type === "string" ? type : peek(type, "displayName") || peek(type, "name");
  return name && typeof name === "string" ? `[JSX ${name}]` : "[JSX]";
}
