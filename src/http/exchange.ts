import { expectThat } from "../checks.js";
import type { LogContext } from "../context/log-context.js";
import type { Run } from "../context/run.js";
import { LEVELS, type Level, rankOf } from "../contract.js";
import { parseThreshold } from "../levels/level-spec.js";
import type { IgniteLogger } from "../logger/ignite-logger.js";
import { isCommonSecret } from "../value/credentials.js";
import { isError, peek } from "../value/kinds.js";
import { memoize } from "../value/memo.js";
import { ask, type RequestLogOptions } from "./options.js";
import { hideSegments, pathOf } from "./request-path.js";
import { traceFieldsOf } from "./traceparent.js";

// Node has getters for these, which it would run at each use.
const { crypto, performance } = globalThis;

const FINISHED = "Request finished [method={}, path={}, statusCode={}, durationMs={}]";
const FAILED = "Request failed [method={}, path={}]";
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
export interface AccessLog<Request> {
  readonly context: LogContext;
  readonly logger: IgniteLogger;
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

function readId(answer: unknown): string {
  expectThat(
    Object(answer) !== answer && PLAIN_ID.test(`${answer}`),
    "a plain id from newId",
    answer,
  );
  return `${answer}`;
}

function readFields(answer: unknown): Record<string, unknown> {
  expectThat(typeof answer === "object", "an object from fields", answer);
  return { ...answer };
}

const isSecretName = memoize(isCommonSecret);
const asField = (thrown: unknown) => ({ [isError(thrown) ? "err" : "thrown"]: thrown ?? null });

/** One request: its run, its one access record, and each of its failures once. */
export class Exchange<Request = unknown> {
  readonly id: string;
  readonly run: Run;
  route: string | undefined;
  readonly #log: AccessLog<Request>;
  readonly #request: Request;
  readonly #head: RequestHead;
  readonly #isSkipped: boolean | undefined;
  readonly #startedAt = performance.now();
  /** All that was thrown, written or not. */
  #thrown: unknown[] | undefined;
  #couldBeAnswered = false;
  #secrets: string[] | undefined;
  #isFinished = false;
  #abort: Abort;

  constructor(log: AccessLog<Request>, request: Request, head: RequestHead) {
    const { skip, newId, traceparent } = log.options;
    const id = head.header(log.idHeader);
    this.id =
      typeof id === "string" && PLAIN_ID.test(id)
        ? id
        : ((newId && ask(() => newId(request), readId)) ?? crypto.randomUUID());
    this.run = log.context.newRequest(this.id);
    const trace = traceparent && traceFieldsOf(head.header("traceparent"));
    if (trace) this.run.add({ fields: trace, origins: [] });
    this.#log = log;
    this.#request = request;
    this.#head = head;
    this.#isSkipped = skip && ask(() => skip(request), Boolean);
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
    this.#log.context.enter(this.run, () => this.#writeFailure(thrown));
  }

  /** Writes the access record, once. `statusCode` is `null` if none was sent. */
  finish(statusCode: number | null, abort?: Abort): void {
    if (this.#isFinished) return;
    this.#isFinished = true;
    this.#abort = abort;
    const { context } = this.#log;
    if (context.current === this.run) this.#writeEnd(statusCode);
    else context.enter(this.run, () => this.#writeEnd(statusCode));
    this.run.onAnswer();
  }

  #writeEnd(statusCode: number | null): void {
    const abort = this.#abort;
    const status = statusCode ?? 0;
    const thrown = this.#thrown?.filter((each) => abort !== "client" || !isEcho(each)) ?? [];
    // Frameworks redirect and refuse by throwing. That is an answer, and no failure.
    const isAnswer = this.#couldBeAnswered && status >= 300 && status < 500;
    const failures = isAnswer ? thrown.slice(1) : thrown;

    const durationMs = Math.round((performance.now() - this.#startedAt) * 100) / 100;
    const hasFailed = failures.length || abort === "server" || (!abort && status >= 500);
    let level: Level | undefined = hasFailed ? "error" : abort ? "warn" : "info";
    const { levelFor } = this.#log.options;
    if (this.#isSkipped) level = undefined;
    else if (levelFor) {
      const outcome = { statusCode, aborted: !!abort, durationMs, error: thrown[0] };
      const rank = ask(
        () => levelFor(outcome, this.#request),
        (answer) => parseThreshold(answer as string),
      );
      if (rank !== undefined) level = LEVELS[rank];
    }

    // The access record carries the first of them, unless nobody would see that record.
    const lowest = rankOf(isAnswer ? "warn" : "info");
    const carries =
      !this.#isWritten(thrown[0]) &&
      thrown.length &&
      level &&
      rankOf(level) >= lowest &&
      this.#log.logger.isEnabled(level);
    if (level) this.#writeAccess(level, statusCode, durationMs, carries ? thrown.slice(0, 1) : []);
    for (const failure of carries ? thrown.slice(1) : failures) this.#writeFailure(failure);
  }

  #writeAccess(
    level: Level,
    statusCode: number | null,
    durationMs: number,
    thrown: unknown[],
  ): void {
    const { route } = this;
    const { logger, options } = this.#log;
    const { method } = this.#head;
    if (!route && !this.#abort && !thrown.length && !options.fields) {
      logger[level](FINISHED, method, this.#path(), statusCode, durationMs);
      return;
    }
    const { path = this.#path(), ...more } = this.#moreFields();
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
        ...(thrown.length && asField(thrown[0])),
      },
    );
  }

  /** By the application or the framework, which may log a failure and pass it on too. */
  #isWritten(thrown: unknown): boolean {
    return !!thrown && thrown === this.run.lastError;
  }

  #writeFailure(thrown: unknown): void {
    if (this.#isWritten(thrown)) return;
    const { path = this.#path(), ...more } = this.#moreFields();
    const fields = { route: this.route, ...asField(thrown) };
    this.#log.logger.with(more).error(FAILED, this.#head.method, path, fields);
  }

  #moreFields(): Record<string, unknown> {
    const { fields } = this.#log.options;
    return (fields && ask(() => fields(this.#request), readFields)) ?? {};
  }

  #path(): string {
    const path = pathOf(this.#head.url);
    return this.#secrets ? hideSegments(path, this.#secrets) : path;
  }
}
