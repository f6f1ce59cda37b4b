import type { AsyncResource } from "node:async_hooks";
import { type JsonObject, type LogBackend, type LogRecord, rankOf } from "../contract.js";
import { type FieldSet, withCounts } from "../record/fields.js";
import { fromAsyncHooks } from "./async-hooks.js";
import { PackedRecord } from "./packed-record.js";
import { type Entrance, Run } from "./run.js";
import { type Shelf, Shelves } from "./shelves.js";

const MAX_RUN_BYTES = 1 << 20;

interface Held {
  packed: PackedRecord;
  backend: LogBackend;
  /** The call's own asynchronous context, in which a backend finds the trace. */
  scope: AsyncResource;
  /** The run's fields at the call. */
  bound: FieldSet;
}

/** What the backlogs of one `withBacklog` share. */
export interface Limits {
  readonly maxRecords: number;
  readonly open: Shelves;
  /** The room of requests that have their answer, and may yet fail. They must not push out open ones. */
  readonly answered: Shelves;
}

export function createLimits(maxRecords: number, maxBytes: number): Limits {
  return {
    maxRecords,
    open: new Shelves(maxBytes * 0.875),
    answered: new Shelves(maxBytes * 0.125),
  };
}

/** The records that are held for one run. */
export class Backlog {
  readonly #AsyncResource = fromAsyncHooks("AsyncResource");
  readonly #limits: Limits;
  #shelves: Shelves;
  readonly #held = new WeakMap<Shelf, Held[]>();
  /** What it has on each shelf, oldest first. This outlasts a shelf, to count what was lost. */
  readonly #parts: { id: number; count: number; bytes: number }[] = [];
  #count = 0;
  #bytes = 0;
  #dropped = 0;

  constructor(limits: Limits, isAnswered: boolean) {
    this.#limits = limits;
    this.#shelves = isAnswered ? limits.answered : limits.open;
  }

  hold(record: LogRecord, backend: LogBackend, run: Run): void {
    const packed = new PackedRecord(record, backend);
    const scope = new this.#AsyncResource("LogBacklog");
    this.#add({ packed, backend, scope, bound: run.all });
  }

  onAnswer(): void {
    const all = this.#takeAll();
    this.#shelves = this.#limits.answered;
    for (const held of all) this.#add(held);
  }

  /** Writes what is held, and returns the record that has caused this, to be written next. */
  replayBefore(trigger: LogRecord, context: Entrance): LogRecord {
    this.#replay(this.#takeAll(), trigger.time, context);
    return this.#dropped ? withCounts(trigger, this.#takeLost()) : trigger;
  }

  /** Writes what is held from this rank up, and keeps the rest. */
  replayFrom(rank: number, context: Entrance): void {
    const wanted: Held[] = [];
    for (const held of this.#takeAll()) {
      if (rankOf(held.packed.level) >= rank) wanted.push(held);
      else this.#add(held);
    }
    this.#replay(wanted, Date.now(), context);
  }

  /** The first record says how many were lost. */
  #replay(all: readonly Held[], now: number, context: Entrance): void {
    for (const { packed, backend, scope, bound } of all) {
      const record = packed.unpack();
      const heldMs = Math.max(0, now - record.time);
      const late = withCounts(record, { heldMs, ...this.#takeLost() });
      const asItWas = new Run(bound);
      asItWas.isReplay = true;
      scope.runInAsyncScope(() => context.enter(asItWas, () => backend.log(late)));
    }
  }

  #takeLost(): JsonObject {
    const heldDropped = this.#dropped;
    this.#dropped = 0;
    return heldDropped ? { heldDropped } : {};
  }

  #add(held: Held): void {
    const { bytes } = held.packed;
    // One that can never fit must not push the others out.
    if (bytes > Math.min(MAX_RUN_BYTES, this.#shelves.maxBytes)) {
      this.#dropped++;
      return;
    }
    while (this.#count >= this.#limits.maxRecords || this.#bytes + bytes > MAX_RUN_BYTES) {
      if (this.#takeOldest()) this.#dropped++;
    }
    const shelf = this.#shelves.reserve(bytes);
    let part = this.#parts.at(-1);
    if (part?.id !== shelf.id) {
      while (this.#parts[0] && !this.#shelves.find(this.#parts[0].id)) this.#takeOldest();
      part = { id: shelf.id, count: 0, bytes: 0 };
      this.#parts.push(part);
      this.#held.set(shelf, []);
    }
    this.#held.get(shelf)?.push(held);
    part.count++;
    part.bytes += bytes;
    this.#count++;
    this.#bytes += bytes;
  }

  /** If the oldest shelf has been pushed out, this counts its records as dropped instead. */
  #takeOldest(): Held | undefined {
    const [part] = this.#parts;
    if (!part) return undefined;
    const shelf = this.#shelves.find(part.id);
    const held = shelf && this.#held.get(shelf)?.shift();
    const count = held ? 1 : part.count;
    const bytes = held ? held.packed.bytes : part.bytes;
    if (shelf) this.#shelves.release(shelf, bytes);
    else this.#dropped += count;
    part.count -= count;
    part.bytes -= bytes;
    this.#count -= count;
    this.#bytes -= bytes;
    if (part.count) return held;
    this.#parts.shift();
    if (shelf) this.#held.delete(shelf);
    return held;
  }

  #takeAll(): Held[] {
    const all: Held[] = [];
    while (this.#count) {
      const held = this.#takeOldest();
      if (held) all.push(held);
    }
    return all;
  }
}
