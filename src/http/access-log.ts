import { reportFailure } from "../backend/notices.js";
import { mapRecords } from "../backend/wrap-factory.js";
import { checkOptions, expectThat } from "../checks.js";
import { checkContext } from "../context/check-context.js";
import type { LogContext } from "../context/log-context.js";
import type { Run } from "../context/run.js";
import { checkLogger, type IgniteLogger, WRAP_BACKEND } from "../logger/ignite-logger.js";
import { Loggers } from "../logger/logger-makers.js";
import type { Draft } from "../record/draft.js";
import { addBoundFields } from "../record/fields.js";
import { isError } from "../value/kinds.js";
import { ignoreRejection } from "../value/log-value.js";

export interface RequestLogOptions<Request> {
  /** Writes the access record. By default the logger `http` of the default factory. */
  logger?: IgniteLogger;
  /** Brings the caller's id, and takes the request's back. `x-request-id` by default. */
  idHeader?: string;
  /** True for a request that gets no access record. It still has its id. */
  skip?(request: Request): unknown;
}

const TEMPLATE = "Request finished [method={}, path={}, statusCode={}, durationMs={}]";
const PLAIN_ID = /^[\w.:@/+=-]{1,128}$/;
const ORIGIN = /^[a-z][\w+.-]*:\/\/[^/?#]*/i;
const END_OF_PATH = /[?#]/;

/** Without the query, and without the origin that a proxy's or a fetch request's URL has. */
function pathOf(url: string): string {
  const path = url[0] === "/" ? url : url.replace(ORIGIN, "");
  const end = path.search(END_OF_PATH);
  return (end < 0 ? path : path.slice(0, end)) || "/";
}

/** One request, from its arrival to its access record. */
export class Exchange {
  readonly id: string;
  readonly run: Run;
  route: string | undefined;
  /** What the handler threw, if that is known. */
  error: unknown;
  readonly #context: LogContext;
  readonly #method: string;
  readonly #url: string;
  readonly #startedAt = performance.now();
  #logger: IgniteLogger | undefined;
  #isFinished = false;

  constructor(context: LogContext, logger: IgniteLogger | undefined, head: RequestHead) {
    const { id } = head;
    this.id = typeof id === "string" && PLAIN_ID.test(id) ? id : crypto.randomUUID();
    this.run = context.newRequest(this.id);
    this.#context = context;
    this.#logger = logger;
    this.#method = head.method;
    this.#url = head.url;
  }

  /** Runs the action in the request's run, or in the one inside it that is current. */
  enter<Result>(action: () => Result): Result {
    return this.#context.current?.root === this.run
      ? action()
      : this.#context.enter(this.run, action);
  }

  /** Writes the access record, once. `statusCode` is `null` if none was sent. */
  finish(statusCode: number | null, aborted: boolean): void {
    if (this.#isFinished) return;
    this.#isFinished = true;
    const logger = this.#logger;
    if (logger) this.#context.enter(this.run, () => this.#write(logger, statusCode, aborted));
    // After an abort the handler goes on, and may yet fail.
    if (!aborted) this.run.end();
  }

  #write(logger: IgniteLogger, statusCode: number | null, aborted: boolean): void {
    const { route, error } = this;
    const write = aborted ? logger.warn : (statusCode ?? 0) >= 500 ? logger.error : logger.info;
    const path = pathOf(this.#url);
    const durationMs = Math.round((performance.now() - this.#startedAt) * 100) / 100;
    const failure = write === logger.info ? undefined : error;
    if (!route && !aborted && failure === undefined) {
      write(TEMPLATE, this.#method, path, statusCode, durationMs);
    } else {
      const fields = {
        route,
        aborted: aborted || undefined,
        [isError(failure) ? "err" : "thrown"]: failure,
      };
      write(TEMPLATE, this.#method, path, statusCode, durationMs, fields);
    }
  }
}

interface RequestHead {
  /** The value of the id's header. */
  id: unknown;
  method: string;
  url: string;
}

/** What the middleware of every framework has in common. */
export class AccessLog<Request> {
  readonly idHeader: string;
  readonly #context: LogContext;
  readonly #logger: IgniteLogger;
  readonly #skip: RequestLogOptions<Request>["skip"];

  constructor(context: LogContext, options: RequestLogOptions<Request>) {
    checkContext(context);
    checkOptions(options, ["logger", "idHeader", "skip"]);
    const { logger = Loggers.forName("http"), idHeader = "x-request-id", skip } = options;
    expectThat(
      typeof idHeader === "string" && /^[\w-]+$/.test(idHeader),
      "a header's name",
      idHeader,
    );
    expectThat(skip === undefined || typeof skip === "function", "skip to be a function", skip);
    this.idHeader = idHeader.toLowerCase();
    this.#context = context;
    this.#skip = skip;
    // The record is whole even if the logger's factory knows nothing of the context.
    this.#logger = checkLogger(logger)[WRAP_BACKEND]((backend) =>
      // Nothing else has seen the record yet, so it needs no copy.
      mapRecords(backend, (record) =>
        addBoundFields(record as Draft, (context.current as Run).summary),
      ),
    );
  }

  begin(request: Request, head: RequestHead): Exchange {
    let isSkipped = false;
    try {
      const answer = ignoreRejection(this.#skip?.(request));
      isSkipped = !!answer && !(answer instanceof Promise);
    } catch (failure) {
      reportFailure(failure);
    }
    return new Exchange(this.#context, isSkipped ? undefined : this.#logger, head);
  }
}
