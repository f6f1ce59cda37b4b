import { checkBackend } from "../checks.js";
import { fallbackFactory } from "../console/fallback.js";
import type { Level, LogBackend, LoggerFactory, LogRecord } from "../contract.js";
import { type Offer, SHORTCUT, tryShortcut } from "../record/shortcut.js";
import { processWide } from "../runtime.js";

export interface DefaultSlot {
  /** Absent until one is set or first needed, so that `IGNITE_LOG` is read late. */
  factory: LoggerFactory | undefined;
}

export const defaultSlot = () =>
  processWide<DefaultSlot>("default").findOr(() => ({ factory: undefined }));

/** The backend for a name from whichever factory is the default at each call. */
export class DefaultBackend implements LogBackend {
  readonly #name: string;
  readonly #slot = defaultSlot();
  #factory: LoggerFactory | null = null;
  #backend!: LogBackend;
  readonly [SHORTCUT]: Offer = [
    this.log,
    (call) => (this.#factory !== this.#slot.factory ? undefined : tryShortcut(this.#backend, call)),
  ];

  constructor(name: string) {
    this.#name = name;
  }

  isEnabled(level: Level): boolean {
    if (this.#factory !== this.#slot.factory) this.#bind();
    return this.#backend.isEnabled(level);
  }

  log(record: LogRecord): unknown {
    if (this.#factory !== this.#slot.factory) this.#bind();
    return this.#backend.log(record);
  }

  whyClosed(level: Level): string | undefined {
    if (this.#factory !== this.#slot.factory) this.#bind();
    return this.#backend.whyClosed?.(level);
  }

  prepare(record: LogRecord): void {
    if (this.#factory !== this.#slot.factory) this.#bind();
    this.#backend.prepare?.(record);
  }

  #bind(): void {
    this.#slot.factory ??= fallbackFactory();
    const { factory } = this.#slot;
    this.#backend = checkBackend(factory.forName(this.#name));
    this.#factory = factory;
  }
}
