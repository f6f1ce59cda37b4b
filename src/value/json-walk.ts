import type { JsonValue } from "../contract.js";
import { Budget, FEW_MEMBERS } from "./budget.js";
import { NEEDS_NO_ESCAPE } from "./json-text.js";
import { isError } from "./kinds.js";
import { MAX_DEPTH, MAX_VALUES, SHORT_TEXT } from "./limits.js";
import { LOG_VALUE } from "./log-value.js";
import type { Origin } from "./origin.js";
import { type Member, membersOf, type Place, startsAround } from "./shape.js";
import { showNumber, threwMarker } from "./show.js";
import { type Path, Snapshot } from "./snapshot.js";

/** Sees each key and each text on the way. What it objects to is given as plain data after all. */
export interface Screen {
  isSecret(key: string): boolean;
  isHarmless(value: JsonValue, at: string | number): boolean;
}

const A_LIST: readonly Member[] = [];
const ITEM_STARTS = /* @__PURE__ */ startsAround("[", "");

/** For a literal or an array that no limit can cut, and that does not say how it is to be logged. */
function plainMembersOf(value: object): readonly Member[] | undefined {
  try {
    if ((value as { [LOG_VALUE]?: unknown })[LOG_VALUE] || (value as { toJSON?: unknown }).toJSON)
      return undefined;
    if (!Array.isArray(value)) return value.constructor === Object ? membersOf(value) : undefined;
    const isPlain = value[Symbol.iterator] === Array.prototype.values;
    return isPlain && value.length <= FEW_MEMBERS ? A_LIST : undefined;
  } catch {
    return undefined;
  }
}

/** For an object that a walk can start from. It reads no value. */
export function literalMembersOf(value: unknown): readonly Member[] | undefined {
  try {
    const isLiteral =
      typeof value === "object" && Object.getPrototypeOf(value) === Object.prototype;
    const members = isLiteral ? plainMembersOf(value as object) : undefined;
    return members === A_LIST ? undefined : members;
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
  readonly root: object;
  readonly snapshot = new Snapshot();
  /** The screen has objected to something. */
  isSuspect = false;
  /** The root's members that are Errors. */
  errors: Origin[] | undefined;
  readonly #screen: Screen | undefined;

  constructor(root: object, screen?: Screen) {
    this.root = root;
    this.#screen = screen;
  }

  /** The root's members, each behind a comma. */
  write(members: readonly Member[]): string {
    return this.#appendMembers("", { value: this.root, depth: 1, outer: undefined }, members);
  }

  #appendMembers(start: string, path: Path, members: readonly Member[]): string {
    const { value: owner, outer } = path;
    const { budget } = this.snapshot;
    const screen = this.#screen;
    let text = start;
    let place: Place = outer ? 0 : 2;
    let next = 0;
    for (const key in owner) {
      let member = members[next++];
      // A getter may have deleted keys meanwhile.
      while (member && member.key !== key) member = members[next++];
      if (!member) break;
      budget.used++;
      budget.textLeft -= key.length;
      let value: unknown;
      try {
        // Inside its own `for...in`, a read needs no lookup.
        value = (owner as Record<string, unknown>)[key];
      } catch (thrown) {
        value = threwMarker(thrown);
      }
      if (value === undefined) continue;
      if (screen && member.passed !== screen) {
        if (screen.isSecret(key)) this.isSuspect = true;
        else member.passed = screen;
      }
      const { starts } = member;
      const isText = this.#takeText(value, key);
      text = isText
        ? text + starts[place + 1] + value
        : this.#append(text + starts[place], value, path, key);
      place = isText ? 4 : 2;
    }
    if (!outer) return place === 4 ? `${text}"` : text;
    return text + (place === 4 ? '"}' : place ? "}" : "{}");
  }

  #appendItems(start: string, path: Path): string {
    const list = path.value as unknown[];
    let text = start;
    let place: Place = 0;
    try {
      for (let index = 0; index < list.length && index < FEW_MEMBERS; index++) {
        const value = list[index];
        this.snapshot.budget.used++;
        const isText = this.#takeText(value, index);
        text = isText
          ? text + ITEM_STARTS[place + 1] + value
          : this.#append(text + ITEM_STARTS[place], value, path, index);
        place = isText ? 4 : 2;
      }
    } catch (thrown) {
      return `${this.#appendScreened(text + ITEM_STARTS[place], threwMarker(thrown), 0)}]`;
    }
    return text + (place === 4 ? '"]' : place ? "]" : "[]");
  }

  /** Counts a text if it stands in JSON as it is. */
  #takeText(value: unknown, at: string | number): value is string {
    if (typeof value !== "string" || value.length > SHORT_TEXT || !NEEDS_NO_ESCAPE.test(value))
      return false;
    this.snapshot.budget.textLeft -= value.length;
    if (this.#screen?.isHarmless(value, at) === false) this.isSuspect = true;
    return true;
  }

  #append(text: string, value: unknown, outer: Path, at: string | number): string {
    if (typeof value === "number" && Number.isFinite(value)) return text + showNumber(value);
    if (typeof value === "boolean") return text + (value ? "true" : "false");
    if (typeof value === "object" && value && this.#mayEnter(value, outer)) {
      const members = plainMembersOf(value);
      const path = { value, depth: outer.depth + 1, outer };
      if (members === A_LIST) return this.#appendItems(text, path);
      if (members) return this.#appendMembers(text, path, members);
    }
    return this.#appendScreened(text, this.#copy(value, outer, at), at);
  }

  #mayEnter(value: object, outer: Path): boolean {
    for (let step: Path | undefined = outer; step; step = step.outer)
      if (step.value === value) return false;
    return outer.depth < MAX_DEPTH && this.snapshot.budget.used <= MAX_VALUES;
  }

  #copy(value: unknown, path: Path, at: string | number): JsonValue {
    const { snapshot } = this;
    // The walk enters nothing past `MAX_VALUES`, and up to there the depth alone decides the share.
    const unused = new Budget();
    for (let depth = 0; depth < path.depth; depth++) unused.narrowShare();
    snapshot.budget.shareEnd = unused.shareEnd;
    snapshot.path = path;
    const copy = snapshot.copy(value);
    snapshot.path = undefined;
    const original = path.outer ? undefined : snapshot.resolve(value);
    if (isError(original)) {
      this.errors ??= [];
      this.errors.push({ key: `${at}`, name: `${at}`, value: original, copy });
    }
    return copy;
  }

  #appendScreened(text: string, copy: JsonValue, at: string | number): string {
    if (this.#screen?.isHarmless(copy, at) === false) this.isSuspect = true;
    return text + JSON.stringify(copy);
  }
}
