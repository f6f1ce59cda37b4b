import { expectThat } from "../checks.js";
import { type JsonObject, LEVELS, type Level, nearestLevel, rankOf } from "../contract.js";
import type { Fields } from "../record/field-types.js";
import { toFields } from "../record/fields.js";
import { notifyOnce } from "../reports/notices.js";
import { processWide, SELF } from "../runtime.js";
import { fromAsyncHooks } from "./async-hooks.js";
import { Run } from "./run.js";

/** Fields that follow a request through its asynchronous calls. */
export class LogContext {
  readonly #storage = new (fromAsyncHooks("AsyncLocalStorage"))<Run | undefined>();
  /** @internal */
  readonly [SELF] = () => this;
  /** @internal Until `setLevel` is first used, a call that is off does not look for its run. */
  hasOpenedRuns = false;

  /** One context for the process, whichever copy of the package or of a module asks for it. */
  static get shared(): LogContext {
    return processWide<LogContext>("context").findOr(() => new LogContext());
  }

  /** Runs `action` with a snapshot of `fields` over those of any enclosing run. */
  run<Result>(fields: Fields, action: () => Result): Result {
    expectThat(typeof action === "function", "a function to run", action);
    return this.enter(new Run(toFields(fields), this[SELF]().current), action);
  }

  /** As `run`, for a job: it has its own backlog, and nothing of an enclosing run. */
  start<Result>(fields: Fields, action: () => Result): Result {
    expectThat(typeof action === "function", "a function to run", action);
    return this.enter(new Run(toFields(fields)), action);
  }

  /** Adds a snapshot of `fields` to the current run, for the rest of it. Never throws. */
  add(fields: Fields): void {
    const run = this[SELF]().current;
    if (run) run.add(toFields(fields));
    else notifyOnce("context.add was called outside any run, where its fields go nowhere");
  }

  /**
   * From now on, the current request or job also writes records from this level up. What its backlog
   * holds of them is written first. A logger that is `off` stays off.
   *
   * @example
   * LogContext.shared.setLevel("debug");
   */
  setLevel(level: Level): void {
    const known = nearestLevel(level);
    expectThat(known, `one of ${LEVELS.join(", ")}`, level);
    const self = this[SELF]();
    const root = self.current?.root;
    if (!root) {
      notifyOnce("context.setLevel was called outside any run, where it has no effect");
      return;
    }
    self.hasOpenedRuns = true;
    root.openedRank = Math.min(rankOf(known), root.openedRank ?? Infinity);
    for (const backlog of root.backlogs?.values() ?? []) backlog.replayFrom?.(rankOf(known), self);
  }

  /** Returns a function that calls `listener` in the current run, whoever calls it. */
  bind<This, Args extends unknown[], Result>(
    listener: (this: This, ...args: Args) => Result,
  ): (this: This, ...args: Args) => Result {
    expectThat(typeof listener === "function", "a function to bind", listener);
    const run = this[SELF]().current;
    const storage = this[SELF]().#storage;
    function bound(this: This, ...args: Args): Result {
      return storage.run(run, () => listener.apply(this, args));
    }
    // Express tells an error handler by its number of parameters.
    return Object.defineProperty(bound, "length", { value: listener.length });
  }

  /** The fields of the current run, or `undefined` outside any. */
  get fields(): Readonly<JsonObject> | undefined {
    const all = this[SELF]().current?.all;
    // Untyped code may change them, so what was worked out from them is dropped.
    if (all) all.written = undefined;
    return all?.fields;
  }

  /** @internal Not for a proxy of the context, which might wrap the run too. */
  get current(): Run | undefined {
    return this.#storage.getStore();
  }

  /** @internal */
  enter<Result>(run: Run | undefined, action: () => Result): Result {
    return this[SELF]().#storage.run(run, action);
  }

  /** @internal A run with its own backlog, and nothing of any other request. */
  newRequest(requestId: string): Run {
    return Run.forRequest({ fields: { requestId }, origins: [] }, this[SELF]().current);
  }
}
