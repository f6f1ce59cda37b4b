import type { JsonObject, JsonValue } from "../contract.js";

const MAX_UNDERSCORES = 16;

/** For each object, the last number that a key of it was given. */
const lastNumbers = /* @__PURE__ */ new WeakMap<object, number>();

/**
 * Appends `_` until the key is neither in the object nor reserved. Past sixteen it appends `#` and
 * a number instead, as ever longer names would take quadratic time and space.
 */
export function freeKey(key: string, object: object, reserved?: ReadonlySet<string>): string {
  let free = key;
  for (let tries = 1; Object.hasOwn(object, free) || reserved?.has(free); tries++) {
    if (tries <= MAX_UNDERSCORES) free += "_";
    else {
      const number = (lastNumbers.get(object) ?? MAX_UNDERSCORES) + 1;
      lastNumbers.set(object, number);
      free = `${key}#${number}`;
    }
  }
  return free;
}

/** Returns a `freeKey` for a copy of the object, which never gives the same name twice. */
export function namerFor(object: object, reserved?: ReadonlySet<string>): (key: string) => string {
  let used: JsonObject | undefined;
  return (key) => {
    used ??= { ...object };
    const name = freeKey(key, used, reserved);
    setKey(used, name, null);
    return name;
  };
}

/** A key without what `freeKey` may have appended. */
export function stemOf(key: string): string {
  const name = key.replace(/#\d+$/, "");
  let end = name.length;
  while (name[end - 1] === "_") end--;
  return name.slice(0, end);
}

/** Sets an own key. Plain assignment to `__proto__` would replace the prototype instead. */
export function setKey(object: JsonObject, key: string, value: JsonValue): void {
  if (key === "__proto__") {
    Object.defineProperty(object, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  } else {
    object[key] = value;
  }
}
