import type { JsonValue } from "../contract.js";
import { FEW_MEMBERS } from "./budget.js";
import { JsonText, NEEDS_NO_ESCAPE } from "./json-text.js";
import { MAX_DEPTH, MAX_VALUES, SHORT_TEXT } from "./limits.js";
import { LOG_VALUE } from "./log-value.js";
import { type Member, membersOf, type Place, startsAround } from "./shape.js";
import { showNumber, threwMarker } from "./show.js";
import { Snapshot } from "./snapshot.js";

/** Sees each key and each text on the way. What it objects to is given as plain data after all. */
export interface Screen {
  isSecret(key: string): boolean;
  isHarmless(value: JsonValue, at: string | number): boolean;
}

const A_LIST: readonly Member[] = [];
const ITEM_STARTS = /* @__PURE__ */ startsAround("[", "");

/** It says how it is to be logged. */
export function hasOwnWay(value: { toJSON?: unknown; [LOG_VALUE]?: unknown }): boolean {
  return !!(value[LOG_VALUE] || value.toJSON);
}

/** For a literal or an array that no limit can cut. */
function plainMembersOf(value: object): readonly Member[] | undefined {
  try {
    if (hasOwnWay(value)) return undefined;
    if (!Array.isArray(value)) return value.constructor === Object ? membersOf(value) : undefined;
    const isPlain = value[Symbol.iterator] === Array.prototype.values;
    return isPlain && value.length <= FEW_MEMBERS ? A_LIST : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Writes small plain objects and lists straight to JSON, which is a third quicker than a copy and
 * its JSON. It counts as `Snapshot` does and leaves every other value to one, so the bytes are
 * the same.
 */
export class JsonWalk {
  readonly snapshot = new Snapshot();
  readonly #screen: Screen | undefined;
  #isSuspect = false;

  /** Starts inside this object. */
  constructor(value: object, screen?: Screen) {
    this.#screen = screen;
    this.snapshot.path = { value, depth: 1, outer: undefined };
    this.snapshot.budget.narrowShare();
  }

  count(key: string): void {
    const { budget } = this.snapshot;
    budget.used++;
    budget.textLeft -= key.length;
  }

  /** `undefined` for what is not small and plain, which is then left unread. */
  toText(value: unknown): JsonText | JsonValue | undefined {
    this.#isSuspect = false;
    const text = this.#appendPlain("", value);
    return text && (this.#isSuspect ? JSON.parse(text) : new JsonText(text));
  }

  #appendPlain(text: string, value: unknown): string | undefined {
    if (typeof value !== "object" || !value) return undefined;
    const { snapshot } = this;
    const { path: outer, budget } = snapshot;
    const depth = (outer?.depth ?? 0) + 1;
    if (depth > MAX_DEPTH || budget.used > MAX_VALUES) return undefined;
    for (let step = outer; step; step = step.outer) if (step.value === value) return undefined;
    const members = plainMembersOf(value);
    if (!members) return undefined;

    const { shareEnd } = budget;
    snapshot.path = { value, depth, outer };
    budget.narrowShare();
    const longer =
      members === A_LIST
        ? this.#appendItems(text, value as unknown[])
        : this.#appendMembers(text, value, members);
    snapshot.path = outer;
    budget.shareEnd = shareEnd;
    return longer;
  }

  #appendMembers(start: string, owner: object, members: readonly Member[]): string {
    let text = start;
    let place: Place = 0;
    let next = 0;
    for (const key in owner) {
      let member = members[next++];
      // A getter may have deleted keys meanwhile.
      while (member && member.key !== key) member = members[next++];
      if (!member) break;
      this.count(key);
      let value: unknown;
      try {
        // Inside its own `for...in`, a read needs no lookup.
        value = (owner as Record<string, unknown>)[key];
      } catch (thrown) {
        value = threwMarker(thrown);
      }
      if (value === undefined) continue;
      if (this.#screen && member.passed !== this.#screen) {
        if (this.#screen.isSecret(key)) this.#isSuspect = true;
        else member.passed = this.#screen;
      }
      const { starts } = member;
      const isText = this.#takeText(value, key);
      text = isText
        ? text + starts[place + 1] + value
        : this.#append(text + starts[place], value, key);
      place = isText ? 4 : 2;
    }
    return text + (place === 4 ? '"}' : place ? "}" : "{}");
  }

  #appendItems(start: string, list: unknown[]): string {
    let text = start;
    let place: Place = 0;
    try {
      for (let index = 0; index < list.length && index < FEW_MEMBERS; index++) {
        const value = list[index];
        this.snapshot.budget.used++;
        const isText = this.#takeText(value, index);
        text = isText
          ? text + ITEM_STARTS[place + 1] + value
          : this.#append(text + ITEM_STARTS[place], value, index);
        place = isText ? 4 : 2;
      }
    } catch (thrown) {
      return `${this.#appendCopy(text + ITEM_STARTS[place], threwMarker(thrown), 0)}]`;
    }
    return text + (place === 4 ? '"]' : place ? "]" : "[]");
  }

  /** Counts a text if it stands in JSON as it is. */
  #takeText(value: unknown, at: string | number): value is string {
    if (typeof value !== "string" || value.length > SHORT_TEXT || !NEEDS_NO_ESCAPE.test(value))
      return false;
    this.snapshot.budget.textLeft -= value.length;
    if (this.#screen?.isHarmless(value, at) === false) this.#isSuspect = true;
    return true;
  }

  #append(text: string, value: unknown, at: string | number): string {
    if (Number.isFinite(value)) return text + showNumber(value as number);
    if (typeof value === "boolean") return text + (value ? "true" : "false");
    return this.#appendPlain(text, value) ?? this.#appendCopy(text, this.snapshot.copy(value), at);
  }

  #appendCopy(text: string, copy: JsonValue, at: string | number): string {
    if (this.#screen?.isHarmless(copy, at) === false) this.#isSuspect = true;
    return text + JSON.stringify(copy);
  }
}
