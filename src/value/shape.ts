import { NEEDS_NO_ESCAPE } from "./json-text.js";

/** Where JSON stands before a member: at the start, after a value, or in a text that is still open. */
export type Place = 0 | 2 | 4;

/** What comes before a value at each `Place`, and at the next index the same with a text's quote. */
export function startsAround(bracket: string, label: string): readonly string[] {
  // Joined, not added, so that each is one piece when a line is flattened.
  const starts = [];
  for (const mark of [bracket, ",", '",'])
    starts.push([mark, label].join(""), [mark, label, '"'].join(""));
  return starts;
}

export interface Member {
  readonly key: string;
  readonly starts: readonly string[];
  /** The screen that last found the key harmless. */
  passed: object | undefined;
}

/** The keys of an object in their order, as a node in a tree of all the orders that were seen. */
interface Shape {
  readonly members: readonly Member[];
  readonly longer: Map<string, Shape>;
  /** The step that was taken from here last, which spares most lookups. At the root it would not. */
  lastKey: string;
  last: Shape | undefined;
}

const MAX_KEYS = 32;
const MAX_SHAPES = 2048;

const newShape = (members: readonly Member[]): Shape => ({
  members,
  longer: new Map(),
  lastKey: "",
  last: undefined,
});

let root = /* @__PURE__ */ newShape([]);
let shapeCount = 0;

/** An id would only fill the tree, a number changes its place in a copy, and the others are escaped. */
export const isOrdinaryKey = (key: string) =>
  key.length < 24 && key.charCodeAt(0) > 0x39 && NEEDS_NO_ESCAPE.test(key);

function learn(shape: Shape, key: string): void {
  const starts = startsAround("{", `"${key}":`);
  shape.longer.set(key, newShape([...shape.members, { key, starts, passed: undefined }]));
  if (++shapeCount % MAX_SHAPES === 0) root = newShape([]);
}

function extend(shape: Shape, key: string): Shape | undefined {
  const longer = shape.longer.get(key);
  if (!longer) {
    if (shape.members.length < MAX_KEYS && isOrdinaryKey(key)) learn(shape, key);
  } else if (shape !== root) {
    shape.lastKey = key;
    shape.last = longer;
  }
  return longer;
}

/**
 * For an object with a few ordinary keys, all its own, that have been seen in this order. Each call
 * learns one key at most, so keys that never recur cost little. It reads no value.
 */
export function membersOf(owner: object): readonly Member[] | undefined {
  let shape: Shape | undefined = root;
  for (const key in owner) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
    if (!Object.prototype.hasOwnProperty.call(owner, key)) return undefined;
    shape = shape.lastKey === key ? shape.last : extend(shape, key);
    if (!shape) return undefined;
  }
  return shape.members;
}
