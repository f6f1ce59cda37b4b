import type { Abort, Exchange } from "./exchange.js";
import { type BodyListener, withFollowedBody } from "./response-body.js";

/** Hears how a request ends: from its signal, its handler, and perhaps the body of its response. */
export class FetchFollower<Given extends Request> implements BodyListener {
  readonly #exchange: Exchange<Given>;
  readonly #request: Given;
  #watched: AbortSignal | undefined;
  readonly #onAbort = () => this.onCancel();
  /** The status of a response whose body is followed. */
  #sent: number | null = null;

  constructor(exchange: Exchange<Given>, request: Given) {
    this.#exchange = exchange;
    this.#request = request;
  }

  watchSignal(): void {
    const { signal } = this.#request;
    if (!signal) return;
    this.#watched = signal;
    if (signal.aborted) this.onCancel();
    signal.addEventListener("abort", this.#onAbort);
    // Where the runtime calls this method, the handler's own listeners get the run too.
    const { dispatchEvent } = signal;
    signal.dispatchEvent = (event) => this.enter(() => dispatchEvent.call(signal, event));
  }

  /** The response to send in its place, if its body can be followed. */
  followBody(response: Response): Response | undefined {
    const followed = withFollowedBody(response, this);
    if (followed) this.#sent = followed.status;
    return followed;
  }

  finish(statusCode: number | null, abort?: Abort): void {
    this.#watched?.removeEventListener("abort", this.#onAbort);
    this.#exchange.finish(statusCode, abort);
  }

  enter<Result>(action: () => Result): Result {
    return this.#exchange.enter(action);
  }

  onEnd(): void {
    this.finish(this.#sent);
  }

  onCancel(): void {
    this.finish(this.#sent, "client");
  }

  onFailure(error: unknown): void {
    const hasAnswered = this.#sent !== null;
    const { signal } = this.#request;
    // What only passes the client's abort on is no failure.
    if (!signal?.aborted || error !== signal.reason) this.#exchange.fail(error, hasAnswered);
    if (hasAnswered) this.finish(this.#sent, "server");
    else this.finish(500);
  }
}
