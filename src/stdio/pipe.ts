// Node queues what a full pipe does not take, and a line for the descriptor would land in the middle
// of that write. A line in Node's queue could neither be hurried nor taken back, so ours wait here.
import { isExiting } from "../runtime.js";
import { startTimer } from "../timers.js";
import type { OnFailure } from "./counted-write.js";
import { type StandardStream, type StreamName, writeDescriptor } from "./descriptor.js";

const MAX_WAITING_BYTES = 1 << 20;
const FLUSH_WAIT_MS = 5000;

/** What a corked stream merely holds back has not been begun, so a line may go before it. */
function isHalfDone({ _handle, writableLength, writableCorked }: StandardStream): boolean {
  return !!_handle && writableLength > 0 && !(writableCorked && !_handle.writeQueueSize);
}

/** What one standard stream leads into, or both do, with our lines that wait for their turn. */
export class Pipe {
  readonly #process: NodeJS.Process;
  readonly #names: readonly StreamName[];
  #waiting: { name: StreamName; line: string }[] = [];
  #waitingBytes = 0;
  #onFailure: OnFailure | undefined;
  /** The steps that end the wait: they remove its listeners and timers, and resolve its flushes. */
  #endings: (() => void)[] = [];
  /** A newline of ours has ended the other write's line, and that write has had no turn since. */
  #isCutOff = false;
  #mayBlock = false;

  constructor(process: NodeJS.Process, names: readonly StreamName[]) {
    this.#process = process;
    this.#names = names;
  }

  /** Whether a line for the descriptor would pass one of ours, or land inside another write. */
  get isBusy(): boolean {
    return this.#waiting.length > 0 || !!this.#halfDoneStream();
  }

  /** From now on other code's writes are complete when they return, so none of our lines must wait. */
  makeBlocking(): void {
    this.#mayBlock = true;
    for (const name of this.#names) this.#stream(name)._handle?.setBlocking?.(true);
  }

  /** Throws a failure that shows at once, and gives a later one to `onFailure`. */
  write(name: StreamName, line: string, onFailure?: OnFailure): void {
    const stream = this.#halfDoneStream();
    if (!stream) {
      this.#writeWaiting();
      writeDescriptor(name, line);
      return;
    }
    this.#waiting.push({ name, line });
    if (this.#waiting.length === 1) this.#startWaiting(stream);
    this.#waitingBytes += Buffer.byteLength(line);
    this.#onFailure ??= onFailure;
    if (this.#waitingBytes >= MAX_WAITING_BYTES || isExiting()) this.#writeWaiting();
  }

  /** Resolves once the lines that wait now are written or reported. */
  async flush(): Promise<void> {
    if (!this.#waiting.length) return;
    await new Promise<void>((resolve) => {
      this.#endings.push(startTimer(FLUSH_WAIT_MS, this.#writeWaiting), resolve);
    });
  }

  #stream(name: StreamName): StandardStream {
    return this.#process[name];
  }

  #halfDoneStream(): StandardStream | undefined {
    for (const name of this.#names) {
      const stream = this.#stream(name);
      if (isHalfDone(stream)) return stream;
    }
    return undefined;
  }

  #startWaiting(stream: StandardStream): void {
    // Another process that shares the pipe, such as a forked child, has made it non-blocking again.
    if (this.#mayBlock) this.makeBlocking();
    // First among the listeners, since a program that streams fills the queue again in its own.
    stream.prependListener("drain", this.#writeIfDrained);
    this.#process.on("exit", this.#writeWaiting);
    this.#endings.push(() => {
      stream.off("drain", this.#writeIfDrained);
      this.#process.off("exit", this.#writeWaiting);
    });
    this.#writeIfDrained();
  }

  readonly #writeIfDrained = (failure?: unknown) => {
    const stream = !failure && this.#waiting.length && this.#halfDoneStream();
    if (!stream) this.#writeWaiting();
    // A queue that is short, fails or is ended has no `drain`, but an empty write calls back behind it.
    else if (stream.writable)
      Object.getPrototypeOf(stream).write.call(stream, "", this.#writeIfDrained);
  };

  readonly #writeWaiting = () => {
    if (!this.#waiting.length) return;
    for (const end of this.#endings.splice(0)) end();
    const waiting = this.#waiting.splice(0);
    this.#waitingBytes = 0;
    const unwritten: string[] = [];
    let lastFailure: unknown;
    let start = this.#cutOff();
    for (const { name, line } of waiting) {
      try {
        writeDescriptor(name, start + line);
        start = "";
      } catch (failure) {
        lastFailure = failure;
        unwritten.push(line);
      }
    }
    if (unwritten.length) this.#onFailure?.(lastFailure, unwritten);
  };

  /** What must go before our lines: a newline, if the other write has stopped in the middle of one. */
  #cutOff(): string {
    if (this.#isCutOff || !this.#halfDoneStream()) return "";
    this.#isCutOff = true;
    Promise.resolve().then(() => {
      this.#isCutOff = false;
    });
    return "\n";
  }
}
