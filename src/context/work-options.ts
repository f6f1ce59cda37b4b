// What the options of a request's logger and of a job's have in common.
import { expectThat } from "../checks.js";
import { reportFailure } from "../reports/notices.js";
import { isPlainObject } from "../value/kinds.js";
import { ignoreRejection } from "../value/log-value.js";
import { checkContext } from "./check-context.js";
import { LogContext } from "./log-context.js";

/** Reads the arguments `(context?, options?)`, or `(options)`. */
export function contextAndOptions<Options extends object>(
  first: LogContext | Options = LogContext.shared,
  second?: Options,
): [LogContext, Partial<Options>] {
  if (second === undefined && isPlainObject(first))
    return [checkContext(LogContext.shared), first as Options];
  return [checkContext(first as LogContext), second === undefined ? {} : second];
}

export function checkFunctions<Options>(options: Options, names: (keyof Options & string)[]): void {
  for (const name of names) {
    const given = options[name];
    const isValid = given === undefined || typeof given === "function";
    expectThat(isValid, `${name} to be a function`, given);
  }
}

/** Runs an option. If it throws, or `read` refuses its answer, that is reported and there is none. */
export function ask<Answer>(
  option: () => unknown,
  read: (answer: unknown) => Answer,
): Answer | undefined {
  try {
    const answer = ignoreRejection(option());
    expectThat(!(answer instanceof Promise), "an answer at once from an option", answer);
    return answer === undefined || answer === null ? undefined : read(answer);
  } catch (failure) {
    reportFailure(failure);
    return undefined;
  }
}

export function readFields(answer: unknown): Record<string, unknown> {
  expectThat(typeof answer === "object", "an object from fields", answer);
  return { ...answer };
}
