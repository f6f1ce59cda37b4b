// What a library exports with no type of its own, so that its declarations must name ours.
import { type ConsoleOptions, type IgniteLogger, Loggers, lazy, withLevels } from "ignite-logging";
import { asPinoLogger } from "ignite-logging/bridges";
import { LogContext, logJobs } from "ignite-logging/context";
import logging from "ignite-logging/eslint";
import { logRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory, type RecordMatch } from "ignite-logging/testing";

const LOG = Loggers.forName("a");
const context = LogContext.shared;

export const logger = { info: LOG.info, log: LOG.log.bind(LOG), with: LOG.with.bind(LOG) };
export const warn = LOG.warn;
export const methodsOf = ({ debug, error }: IgniteLogger) => ({ debug, error });
export class Service {
  readonly fatal = LOG.fatal;
}

export const scope = { run: context.run.bind(context), add: context.add.bind(context) };
export const job = logJobs(async (id: string) => id);
export const factories = [setUpLogging(), withLevels(new MemoryLoggerFactory(), "info")] as const;
export const value = lazy(() => 1);

export const partsOf = ({ logger, template, error }: RecordMatch) => ({ logger, template, error });
export const match: RecordMatch = { logger: /^db/, error: { asymmetricMatch: () => true } };

export const middleware = logRequests();
export const lintConfig = [logging.configs.recommended, { plugins: { logging } }];
export const child = asPinoLogger(LOG).child;
export const destinationOf = ({ destination }: ConsoleOptions) => destination;
