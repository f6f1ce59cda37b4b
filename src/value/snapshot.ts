import type { ErrorData, JsonObject, JsonValue } from "../contract.js";
import { Budget } from "./budget.js";
import type { Copier } from "./copier.js";
import { describeError, describeLoggedForm } from "./error-data.js";
import { isJsx } from "./jsx.js";
import { freeKey, setKey } from "./keys.js";
import { isError, isErrorData } from "./kinds.js";
import {
  MAX_BIGINT_BITS,
  MAX_DEPTH,
  MAX_VALUES,
  SHORT_TEXT,
  TOO_DEEP,
  TOO_LONG,
  TOO_MANY,
} from "./limits.js";
import { hasLogValue, ignoreRejection, isLazy, LOG_VALUE, type LogValuer } from "./log-value.js";
import type { Origin } from "./origin.js";
import { show, threwMarker } from "./show.js";
import { copySpecial } from "./special.js";

/** The objects that the walk is inside, from the innermost. An array would cost more to set up. */
interface Path {
  readonly value: object;
  readonly depth: number;
  readonly outer: Path | undefined;
}

/**
 * Copies values into plain data, within one record's limits. It never throws and never changes
 * what it reads: a part that cannot be copied becomes a marker that says why.
 */
export class Snapshot implements Copier {
  /** May be replaced, for fresh limits. What `LOG_VALUE` methods gave is kept: each runs once. */
  budget = new Budget();
  #path: Path | undefined;
  #logValues: Map<object, unknown> | undefined;
  #origins: Origin[] | undefined;

  copy(value: unknown, forMessage?: boolean): JsonValue {
    if (typeof value === "string") return this.budget.text(value);
    if (typeof value === "number") return Number.isFinite(value) ? value : `${value}`;
    if (typeof value === "boolean" || value === null) return value;
    if (value === undefined) return forMessage ? "undefined" : null;
    try {
      if (typeof value === "object") return this.#enter(value, forMessage);
      if (typeof value === "function")
        return this.copy(`[Function ${value.name || "(anonymous)"}]`);
      const bits = Math.min(MAX_BIGINT_BITS, (this.budget.room + SHORT_TEXT) * 4);
      const isHuge = typeof value === "bigint" && BigInt.asIntN(bits, value) !== value;
      return isHuge ? TOO_LONG : this.copy(String(value));
    } catch (thrown) {
      return threwMarker(thrown);
    }
  }

  /** As `copy`, and adds to `origins` each member at the top level that is not its own copy. */
  copyMembers(value: unknown, origins: Origin[]): JsonValue {
    this.#origins = origins;
    const data = this.copy(value);
    this.#origins = undefined;
    return data;
  }

  /** The result of a lazy value, or a marker if that throws. Any other value is itself. */
  resolve(value: unknown): unknown {
    return isLazy(value) ? this.#logValue(value) : value;
  }

  /** The record's error, which has the shape of one even if it is not an Error. */
  error(error: object): ErrorData {
    try {
      const data =
        isError(error) || hasLogValue(error) ? this.copy(error) : describeError(error, this);
      return isErrorData(data) ? data : describeLoggedForm(error, data, this);
    } catch (thrown) {
      return { type: "Error", message: threwMarker(thrown), stack: "" };
    }
  }

  property(owner: Record<string, unknown>, key: string): JsonValue | undefined {
    try {
      // The engine has getters of its own for these two, which are slow to reach by a variable key.
      const value = key === "stack" ? owner.stack : key === "name" ? owner.name : owner[key];
      return value === undefined ? value : this.copy(value);
    } catch (thrown) {
      return threwMarker(thrown);
    }
  }

  members(owner: object, target: JsonObject = {}, handled?: readonly string[]): JsonObject {
    let mayCollide = !!handled;
    let index = 0;
    for (const key in owner) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
      if (!Object.prototype.hasOwnProperty.call(owner, key) || handled?.includes(key)) continue;
      if (this.budget.refuses(index++)) return markCut(target);
      let name = this.budget.text(key);
      mayCollide ||= name !== key;
      if (mayCollide) name = freeKey(name, target);
      let value: unknown;
      try {
        // Not through `property`: inside its own `for...in`, a read needs no lookup.
        value = (owner as Record<string, unknown>)[key];
      } catch (thrown) {
        value = threwMarker(thrown);
      }
      if (value !== undefined) this.#addMember(target, name, value);
    }
    return target;
  }

  #addMember(target: JsonObject, name: string, value: unknown): void {
    const copy = this.copy(value);
    setKey(target, name, copy);
    if (this.#path?.depth === 1 && copy !== value) {
      this.#origins?.push({ key: name, name, value: this.resolve(value), copy });
    }
  }

  #logValue(owner: LogValuer): unknown {
    this.#logValues ??= new Map();
    if (!this.#logValues.has(owner)) {
      let result: unknown;
      try {
        result = ignoreRejection(owner[LOG_VALUE]());
      } catch (thrown) {
        result = threwMarker(thrown);
      }
      this.#logValues.set(owner, result);
    }
    return this.#logValues.get(owner);
  }

  #enter(value: object, forMessage?: boolean): JsonValue {
    const outer = this.#path;
    const depth = (outer?.depth ?? 0) + 1;
    const budget = this.budget;
    const { shareEnd } = budget;
    for (let step = outer; step; step = step.outer) if (step.value === value) return "[Circular]";
    if (depth > MAX_DEPTH) return TOO_DEEP;
    if (budget.used > shareEnd) return TOO_MANY;
    this.#path = { value, depth, outer };
    budget.narrowShare();
    try {
      let shown: unknown = value;
      // A logged form may have one in its turn, and so on without end.
      for (let asked = 0; hasLogValue(shown); asked++) {
        if (asked === MAX_DEPTH) return TOO_DEEP;
        const owner: LogValuer = shown;
        shown = this.#logValue(owner);
        if (shown === owner) break;
      }
      return this.result(shown, forMessage, true);
    } finally {
      this.#path = outer;
      budget.shareEnd = shareEnd;
    }
  }

  result(value: unknown, forMessage?: boolean, askToJson?: boolean): JsonValue {
    if (typeof value !== "object" || !value) return this.copy(value, forMessage);
    if (!forMessage && !(value as { toJSON?: unknown }).toJSON) {
      if (Array.isArray(value)) return this.list(value);
      if (value.constructor === Object && !isJsx(value)) return this.members(value);
    }
    return copySpecial(value, this, forMessage, askToJson);
  }

  list(items: Iterable<unknown>, forMessage?: boolean): JsonValue[] {
    const list: JsonValue[] = [];
    try {
      for (const item of items) {
        if (this.budget.refuses(list.length)) return [...list, TOO_MANY];
        list.push(this.copy(item, forMessage));
      }
    } catch (thrown) {
      list.push(threwMarker(thrown));
    }
    return list;
  }

  map(entries: Iterable<[unknown, unknown]>): JsonObject {
    const object: JsonObject = {};
    let index = 0;
    for (const [key, value] of entries) {
      if (this.budget.refuses(index++)) return markCut(object);
      const text = this.budget.text(show(this.copy(key, true)));
      const number = Math.abs(MAX_VALUES - this.budget.used);
      const name = freeKey(Object.hasOwn(object, text) ? `${text}#${number}` : text, object);
      this.#addMember(object, name, value);
    }
    return object;
  }
}

function markCut(target: JsonObject): JsonObject {
  target[freeKey("...", target)] = TOO_MANY;
  return target;
}
