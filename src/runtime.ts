interface DenoGlobal {
  permissions: { querySync(wanted: object): { state: string } };
}

/** Node's `process`, or Bun's or Deno's; `undefined` where there is only an imitation or none. */
export function nodeProcess(): NodeJS.Process | undefined {
  const { process } = globalThis;
  const isWorkerd = "WebSocketPair" in globalThis;
  return process?.versions?.node && !isWorkerd && process.stderr ? process : undefined;
}

interface NodeModules {
  async_hooks: typeof import("node:async_hooks");
  diagnostics_channel: typeof import("node:diagnostics_channel");
  events: typeof import("node:events");
  fs: typeof import("node:fs");
  inspector: typeof import("node:inspector");
  timers: typeof import("node:timers");
  tty: typeof import("node:tty");
  util: typeof import("node:util");
  worker_threads: typeof import("node:worker_threads");
}

/**
 * One of Node's modules, looked up rather than imported, so that the same file loads anywhere. Node
 * before 20.16 gives none, and Next.js's edge runtime throws at the question.
 */
export function nodeModule<Name extends keyof NodeModules>(
  name: Name,
): NodeModules[Name] | undefined {
  try {
    const { process } = globalThis;
    return process?.getBuiltinModule?.(`node:${name}`) as NodeModules[Name] | undefined;
  } catch {
    return undefined;
  }
}

/** Whether the process is calling its `exit` listeners. One that is added now would not be called. */
export const isExiting = () => !!(nodeProcess() as { _exiting?: boolean } | undefined)?._exiting;

/** Whether this is a worker thread. */
export function isInWorker(process: NodeJS.Process): boolean {
  const threads = nodeModule("worker_threads");
  // Node before 20.16 cannot be asked, but marks what a worker may not call.
  return threads ? !threads.isMainThread : !!Object(process.abort).disabled;
}

/** An environment variable, or `""` where it is unset or reading it would throw or prompt. */
export function readVariable(variable: string): string {
  const { Deno, process } = globalThis as { Deno?: DenoGlobal; process?: NodeJS.Process };
  const state = Deno?.permissions?.querySync?.({ name: "env", variable }).state ?? "granted";
  return (state === "granted" && process?.env?.[variable]) || "";
}

/** A value that every copy and version of the package in a thread shares, such as the two builds. */
export interface ProcessWide<Value> {
  /** `undefined` while there is none. It creates nothing. */
  find(): Value | undefined;
  findOr(create: () => Value): Value;
  set(value: Value | undefined): void;
}

/** Neither the name nor the value's shape may ever change. docs/development.md lists them all. */
export function processWide<Value>(name: string): ProcessWide<Value> {
  const key = Symbol.for(`ignite-logging.${name}`);
  const find = () => (globalThis as Record<symbol, Value | undefined>)[key];
  // Unlike an assignment, this does not throw where the global object is frozen.
  const set = (value: Value | undefined) => void Reflect.set(globalThis, key, value);
  function findOr(create: () => Value): Value {
    const known = find();
    if (known) return known;
    const value = create();
    set(value);
    return value;
  }
  return { find, findOr, set };
}

/**
 * The key of an own function that gives the object itself. Neither a proxy, such as Vue's, nor a
 * deep clone has the private fields, but both have this function.
 */
export const SELF: unique symbol = Symbol.for("ignite-logging.self");
