import { checkBackend, expectThat } from "../checks.js";
import { fallbackFactory } from "../console/fallback.js";
import { addRun } from "../context/add-context.js";
import type { LogContext } from "../context/log-context.js";
import type { LogBackend, LoggerFactory, LogRecord } from "../contract.js";
import { textLineLayout } from "../layouts/text.js";
import { defaultSlot } from "../logger/default-factory.js";
import { withEveryRedaction } from "../reports/report-rules.js";
import { nodeModule, processWide } from "../runtime.js";
import { writeDefault } from "../stdio/standard-streams.js";
import { isThenable } from "../value/kinds.js";
import { MemoryLoggerFactory } from "./memory-logger-factory.js";

interface Capture {
  /** Absent once the action has ended. */
  backend: LogBackend | undefined;
}

/** Shared by every copy of the package. */
interface Captures {
  /** The captures around the current code. */
  readonly storage: import("node:async_hooks").AsyncLocalStorage<readonly Capture[]>;
  /** The default that each stand-in stands for. */
  readonly defaults: WeakMap<LoggerFactory, LoggerFactory | undefined>;
  running: number;
}

function createCaptures(): Captures {
  // Looked up rather than imported, so that this entry point loads in a browser.
  const hooks = nodeModule("async_hooks");
  expectThat(
    hooks,
    "a runtime with process.getBuiltinModule, such as Node 20.16, for captureLogs",
    hooks,
  );
  return { storage: new hooks.AsyncLocalStorage(), defaults: new WeakMap(), running: 0 };
}

/** Sends a record to the captures that are open around its call, or else to the real default. */
function standInFor(real: LoggerFactory | undefined, captures: Captures): LoggerFactory {
  const open = () => captures.storage.getStore()?.flatMap(({ backend }) => backend ?? []) ?? [];
  let factory = real;
  const standIn: LoggerFactory = {
    forName(name) {
      let backend: LogBackend | undefined;
      function outside(): LogBackend {
        factory ??= fallbackFactory();
        backend ??= checkBackend(factory.forName(name));
        return backend;
      }
      return {
        isEnabled: (level) => open().length > 0 || outside().isEnabled(level),
        whyClosed: (level) => (open().length ? undefined : outside().whyClosed?.(level)),
        prepare: (record) => open().length || outside().prepare?.(record),
        log(record) {
          const backends = open();
          if (!backends.length) return outside().log(record);
          // `LogContext.shared`, whose module would not load in a browser.
          const context = processWide<LogContext>("context").find();
          const whole = addRun(record, context?.current);
          for (const each of backends) each.log(whole);
        },
      };
    },
    flush: async () => factory?.flush?.(),
  };
  captures.defaults.set(standIn, real);
  return standIn;
}

/** While any capture runs, whoever reads the default gets a stand-in, whatever is set meanwhile. */
function begin(captures: Captures): void {
  if (captures.running++) return;
  const { defaults } = captures;
  const slot = defaultSlot();
  let standIn: LoggerFactory;
  function set(factory: LoggerFactory | undefined): void {
    standIn = standInFor(
      factory && defaults.has(factory) ? defaults.get(factory) : factory,
      captures,
    );
  }
  set(slot.factory);
  Object.defineProperty(slot, "factory", { get: () => standIn, set });
}

function end(captures: Captures): void {
  if (--captures.running) return;
  const slot = defaultSlot();
  const value = captures.defaults.get(slot.factory as LoggerFactory);
  Object.defineProperty(slot, "factory", { value, writable: true });
}

function show(records: readonly LogRecord[]): void {
  const layout = textLineLayout();
  for (const record of records) writeDefault(layout(withEveryRedaction(record)), record.level);
}

/**
 * Runs the action, and keeps in `logs` what loggers on the default write within its asynchronous
 * flow, at every level. If the action fails, its records are shown before the error goes on.
 *
 * @example
 * await captureLogs(async (logs) => {
 *   Loggers.forName("orders").debug("Retrying [attempt={}]", 2);
 *   logs.assertLogged({ level: "debug", fields: { attempt: 2 } });
 * });
 */
export function captureLogs<Result>(action: (logs: MemoryLoggerFactory) => Result): Result {
  expectThat(typeof action === "function", "a function to run", action);
  const captures = processWide<Captures>("captures").findOr(createCaptures);
  const logs = new MemoryLoggerFactory();
  const capture: Capture = { backend: logs.forName("") };
  const enclosing = captures.storage.getStore() ?? [];

  function finish<Value>(value: Value): Value {
    capture.backend = undefined;
    end(captures);
    return value;
  }
  function fail(error: unknown): never {
    finish(undefined);
    show(logs.records);
    throw error;
  }

  begin(captures);
  let result: Result;
  try {
    result = captures.storage.run([...enclosing, capture], action, logs);
  } catch (error) {
    return fail(error);
  }
  if (!isThenable(result)) return finish(result);
  // Inside the capture, as a lazy promise such as a query builder starts its work only now.
  return captures.storage.run([...enclosing, capture], () =>
    Promise.resolve(result).then(finish, fail),
  ) as Result;
}
