import type { JsonObject, JsonValue } from "../contract.js";

/** Appends `_` until the key is neither in the object nor reserved. */
export function freeKey(key: string, object: object, reserved?: ReadonlySet<string>): string {
  let free = key;
  while (Object.hasOwn(object, free) || reserved?.has(free)) free += "_";
  return free;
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
