// Follows the lines that go through a standard stream's `write`. A process manager or a test may
// have replaced that, with one that finishes later or never.
import { sleep, startTimer } from "../timers.js";

const POLL_MS = 5;
/** How long a replaced `write` has for its first callback. It may be a test's, which never calls back. */
const FIRST_CALLBACK_MS = 500;
const NEXT_CALLBACK_MS = 5000;

/** Hears of a failure after the log call has returned, with the lost lines where those are known. */
export type OnFailure = (failure: unknown, lines?: readonly string[]) => void;

/** Whether other code has replaced the stream's `write`. Bun's streams come with one of their own. */
export function isReplaced(stream: NodeJS.WriteStream): boolean {
  return stream.write !== Object.getPrototypeOf(stream).write && !("Bun" in globalThis);
}

/** A test runner's mock holds nothing, and its test may compare the arguments. */
const isMock = (stream: NodeJS.WriteStream) => "mock" in stream.write;

export const mayHoldLines = (stream: NodeJS.WriteStream) => isReplaced(stream) && !isMock(stream);

/** The lines between two flushes. Each has a callback of its own, so a late one counts for no other. */
interface Lines {
  pending: number;
  readonly onWritten: (failure?: unknown) => void;
}

/** How far one `write` of a stream has come. */
class Progress {
  readonly write: unknown;
  readonly #stream: NodeJS.WriteStream;
  #current = this.#startLines();
  /** Those before the current ones, for which a flush may still wait. */
  #earlier: Lines[] = [];
  #pendingInAll = 0;
  #callsBack: boolean;
  #isListening = false;
  #cancelListeningLimit: (() => void) | undefined;
  #waitingFlushes = 0;
  #onFailure: OnFailure | undefined;
  /** One failure may come as a throw, in several callbacks and as an event. */
  #lastSeen: unknown;
  #forNextFlush: unknown;

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream;
    this.write = stream.write;
    this.#callsBack = !isReplaced(stream);
  }

  /** How long a callback is waited for, after which it is taken to have been dropped. */
  get #patienceMs(): number {
    return this.#callsBack ? NEXT_CALLBACK_MS : FIRST_CALLBACK_MS;
  }

  add(line: string, onFailure: OnFailure | undefined): void {
    const stream = this.#stream;
    this.#onFailure = onFailure ?? this.#onFailure;
    if (isMock(stream)) stream.write(line);
    else {
      const lines = this.#current;
      // One that names all three parameters, as pm2's does, may not look for the callback in the second.
      if (stream.write.length > 2) stream.write(line, "utf8", lines.onWritten);
      else stream.write(line, lines.onWritten);
      lines.pending++;
      this.#pendingInAll++;
    }
    const { errored } = stream;
    this.listen(this.#pendingInAll > 0 || !!errored);
    if (!errored) return;
    this.#lastSeen = errored;
    if (mayHoldLines(stream)) this.#forNextFlush ??= errored;
    throw errored;
  }

  /** Listens for errors only while a line of ours may fail, so the program's own fail as without us. */
  listen(isNeeded: boolean): void {
    const stream = this.#stream;
    if (isNeeded !== this.#isListening) stream[isNeeded ? "on" : "off"]("error", this.#onError);
    this.#isListening = isNeeded;
    this.#cancelListeningLimit?.();
    if (!isNeeded || !isReplaced(stream)) return;
    const giveUp = () => this.listen(stream.writableLength > 0);
    this.#cancelListeningLimit = startTimer(this.#patienceMs, giveUp, { keepsAlive: false });
  }

  async untilWritten(): Promise<boolean> {
    const awaited = [...this.#earlier, this.#current].filter(({ pending }) => pending > 0);
    this.#earlier = awaited;
    this.#current = this.#startLines();
    this.#waitingFlushes++;
    const isComplete = await this.#waitFor(awaited);
    this.#waitingFlushes--;
    // The next flush does not wait for these again.
    this.#earlier = this.#earlier.filter((lines) => !awaited.includes(lines));
    const failure = this.#forNextFlush;
    this.#forNextFlush = undefined;
    if (failure) throw failure;
    return isComplete || !this.#callsBack;
  }

  async #waitFor(awaited: readonly Lines[]): Promise<boolean> {
    const left = () => awaited.reduce((sum, { pending }) => sum + pending, 0);
    for (let idleMs = 0; left() > 0; ) {
      if (idleMs >= this.#patienceMs) return false;
      const before = left();
      await sleep(POLL_MS);
      idleMs = left() === before ? idleMs + POLL_MS : 0;
    }
    return true;
  }

  #startLines(): Lines {
    const lines: Lines = {
      pending: 0,
      onWritten: (failure) => {
        lines.pending--;
        this.#pendingInAll--;
        this.#callsBack = true;
        // After a failure, the `error` event is still to come.
        this.listen(!!failure || this.#pendingInAll > 0);
        if (failure) this.#fail(failure);
      },
    };
    return lines;
  }

  readonly #onError = (failure: unknown) => {
    this.listen(this.#pendingInAll > 0);
    this.#fail(failure);
  };

  #fail(failure: unknown): void {
    if (failure === this.#lastSeen) return;
    this.#lastSeen = failure;
    this.#forNextFlush ??= failure;
    // A flush that waits tells of it by rejecting.
    if (!this.#waitingFlushes) this.#onFailure?.(failure);
  }
}

const progressOf = /* @__PURE__ */ new WeakMap<NodeJS.WriteStream, Progress>();

/** Throws a failure that shows at once, and gives a later one to `onFailure`. */
export function writeCounted(
  stream: NodeJS.WriteStream,
  line: string,
  onFailure?: OnFailure,
): void {
  let progress = progressOf.get(stream);
  if (!progress || progress.write !== stream.write) {
    progress?.listen(false);
    progress = new Progress(stream);
    progressOf.set(stream, progress);
  }
  progress.add(line, onFailure);
}

/** Waits for the lines so far. False if `write` does call back, but has stopped short of them. */
export async function untilCountedWritten(stream: NodeJS.WriteStream): Promise<boolean> {
  const progress = progressOf.get(stream);
  return progress?.write !== stream.write || progress.untilWritten();
}
