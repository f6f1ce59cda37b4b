import { expectThat } from "../checks.js";
import type { Warning } from "../context/watchdog.js";
import { askLevel, type FailureField, Work, type WorkLog } from "../context/work.js";
import { ask, readFields } from "../context/work-options.js";
import type { Level } from "../contract.js";
import { REDACTED } from "../value/credentials.js";
import { peek } from "../value/kinds.js";
import type { RequestLogOptions } from "./options.js";
import { reasonOf } from "./reason.js";
import { hideByRoute, hideSegments, isSecretName, mounted, pathOf } from "./request-path.js";
import { traceFieldsOf } from "./traceparent.js";

// Node has a getter for this, which it would run at each use.
const { crypto } = globalThis;

const FINISHED = "Request finished [method={}, path={}, statusCode={}, durationMs={}]";
const FAILED = "Request failed [method={}, path={}]";
const WARNINGS: Record<Warning, string> = {
  stillRunning: "Request is still running [method={}, path={}, durationMs={}]",
  cutOff: "Request was cut off by the exit [method={}, path={}, durationMs={}]",
};
const PLAIN_ID = /^[\w.:@/+=-]{1,128}$/;
const ECHO_CODE = /^ERR_STREAM_(PREMATURE_CLOSE|UNABLE_TO_PIPE)$/;

/** Who ended the request before its answer was complete. */
export type Abort = "client" | "server" | undefined;

export interface RequestHead {
  header(name: string): unknown;
  method: string;
  url: string;
}

/** What all the requests of one middleware share. */
export interface AccessLog<Request> extends WorkLog {
  readonly idHeader: string;
  readonly options: RequestLogOptions<Request>;
}

/** What reading or piping throws only because the connection has ended. */
function isEcho(thrown: unknown): boolean {
  const code = peek(thrown, "code");
  if (peek(thrown, "name") === "AbortError") return true;
  if (typeof code !== "string") return false;
  // A database's or an HTTP client's own errors have these codes too, with other words.
  if (code.startsWith("ECONN")) return /^(request )?aborted$/.test(`${peek(thrown, "message")}`);
  return ECHO_CODE.test(code);
}

/** On Node's server, such a request stays open for as long as its WebSocket. */
const isForWebSocket = (head: RequestHead) => /^websocket$/i.test(`${head.header("upgrade")}`);

function readId(answer: unknown): string {
  expectThat(
    Object(answer) !== answer && PLAIN_ID.test(`${answer}`),
    "a plain id from newId",
    answer,
  );
  return `${answer}`;
}

/** One request: its run, its one access record, and each of its failures once. */
export class Exchange<Request = unknown> extends Work {
  readonly id: string;
  route: string | undefined;
  readonly #log: AccessLog<Request>;
  readonly #request: Request;
  readonly #head: RequestHead;
  readonly #isSkipped: boolean | undefined;
  /** All that was thrown, written or not. */
  #thrown: unknown[] | undefined;
  #couldBeAnswered = false;
  /** The first throw has given the request a status of 4xx. */
  #isRefused = false;
  #secrets: string[] | undefined;
  #isFinished = false;
  #statusCode: number | null = null;
  #abort: Abort;

  constructor(log: AccessLog<Request>, request: Request, head: RequestHead) {
    const { skip, newId, traceparent } = log.options;
    const sent = head.header(log.idHeader);
    const id =
      typeof sent === "string" && PLAIN_ID.test(sent)
        ? sent
        : ((newId && ask(() => newId(request), readId)) ?? crypto.randomUUID());
    super(log.context.newRequest(id), log);
    this.id = id;
    const trace = traceparent && traceFieldsOf(head.header("traceparent"));
    if (trace) this.run.add({ fields: trace, origins: [] });
    this.#log = log;
    this.#request = request;
    this.#head = head;
    this.#isSkipped = skip && ask(() => skip(request), Boolean);
    if (log.startWatchdog && !this.#isSkipped && !isForWebSocket(head))
      this.watch(log.startWatchdog);
  }

  /** The request's run, or one inside it, is the current one. */
  get isCurrent(): boolean {
    return this.#log.context.current?.root === this.run;
  }

  /** Runs the action in the request's run, or in the one inside it that is current. */
  enter<Result>(action: () => Result): Result {
    return this.isCurrent ? action() : this.#log.context.enter(this.run, action);
  }

  /** Keeps a route's parameters out of the path, if they are named like secrets. */
  noteParams(params: unknown): void {
    for (const [name, value] of Object.entries(params ?? {})) {
      if (isSecretName(name) && value)
        this.#secrets = [...(this.#secrets ?? []), ...[value].flat().map(String)];
    }
  }

  /** Takes what the handler or its body threw. `hasAnswered` if a status had been sent by then. */
  fail(thrown: unknown, hasAnswered: boolean): void {
    this.#thrown ??= [];
    if (this.#thrown.includes(thrown)) return;
    if (this.#thrown.push(thrown) === 1) this.#couldBeAnswered = !hasAnswered;
    if (!this.#isFinished || (this.#abort && isEcho(thrown))) return;
    this.#log.context.enter(this.run, () => this.writeFailure(thrown));
  }

  /** Writes the access record, once. `statusCode` is `null` if none was sent. */
  finish(statusCode: number | null, abort?: Abort): void {
    if (this.#isFinished) return;
    this.#isFinished = true;
    this.#statusCode = statusCode;
    this.#abort = abort;
    const { context } = this.#log;
    if (context.current === this.run) this.#end();
    else context.enter(this.run, () => this.#end());
    this.run.onAnswer();
  }

  #end(): void {
    this.stopClock();
    const abort = this.#abort;
    const status = this.#statusCode ?? 0;
    const thrown = this.#thrown?.filter((each) => abort !== "client" || !isEcho(each)) ?? [];
    // Frameworks redirect and refuse by throwing. That is an answer, and no failure.
    const isAnswer = this.#couldBeAnswered && status >= 300 && status < 500;
    this.#isRefused = isAnswer && status >= 400;
    const hasFailed =
      thrown.length > (isAnswer ? 1 : 0) || abort === "server" || (!abort && status >= 500);
    const usual = hasFailed ? "error" : abort ? "warn" : "info";
    this.writeEnd(this.#isSkipped ? undefined : this.#level(usual, thrown[0]), thrown, isAnswer);
  }

  #level(usual: Level, error: unknown): Level | undefined {
    const { levelFor } = this.#log.options;
    if (!levelFor) return usual;
    const { durationMs } = this;
    const outcome = { statusCode: this.#statusCode, aborted: !!this.#abort, durationMs, error };
    return askLevel(() => levelFor(outcome, this.#request), usual);
  }

  protected writeClosingRecord(level: Level, failure?: FailureField): void {
    const { route, logger, durationMs } = this;
    const { options } = this.#log;
    const { method } = this.#head;
    const statusCode = this.#statusCode;
    if (!route && !this.#abort && !failure && !this.#isRefused && !options.fields) {
      logger[level](FINISHED, method, this.#path(), statusCode, durationMs);
      return;
    }
    const { path, more } = this.#describe();
    (options.fields ? logger.with(more) : logger)[level](
      FINISHED,
      method,
      path,
      statusCode,
      durationMs,
      {
        route,
        aborted: this.#abort && true,
        cutByServer: this.#abort === "server" || undefined,
        reason: this.#isRefused ? this.#reason(path, more) : undefined,
        ...failure,
      },
    );
  }

  protected writeFailureRecord(failure: FailureField): void {
    const { path, more } = this.#describe();
    this.logger
      .with(more)
      .error(FAILED, this.#head.method, path, { route: this.route, ...failure });
  }

  protected writeWarningRecord(warning: Warning): void {
    const { path, more } = this.#describe();
    const { route, durationMs } = this;
    this.logger.with(more).warn(WARNINGS[warning], this.#head.method, path, durationMs, { route });
  }

  /** The path to write, and the other fields that the option `fields` gives. */
  #describe(): { path: unknown; more: Record<string, unknown> } {
    const { fields } = this.#log.options;
    const { path, ...more } = (fields && ask(() => fields(this.#request), readFields)) ?? {};
    return { path: path === undefined ? this.#path(more.route) : path, more };
  }

  /** A route that the user gives, in `fields` or the context, tells which segments are secrets. */
  #path(route: unknown = this.run.summary.fields.route): string {
    const whole = pathOf(this.#head.url);
    const path = typeof route === "string" ? hideByRoute(whole, mounted(route, this.route)) : whole;
    return this.#secrets ? hideSegments(path, this.#secrets) : path;
  }

  #reason(path: unknown, more: Record<string, unknown>): string | undefined {
    if (more.reason !== undefined || "reason" in this.run.summary.fields) return undefined;
    const shown = typeof path === "string" ? path : REDACTED;
    return reasonOf(this.#thrown?.[0], { url: this.#head.url, shown, secrets: this.#secrets });
  }
}
