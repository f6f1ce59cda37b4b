// A namespace, since a named import would fail the client build of a module that a server shares.
import * as hooks from "node:async_hooks";
import { expectThat } from "../checks.js";
import { peek } from "../value/kinds.js";

/** A class of `node:async_hooks`. It throws where a bundler has left that module empty. */
export function fromAsyncHooks<Name extends "AsyncLocalStorage" | "AsyncResource">(
  name: Name,
): (typeof hooks)[Name] {
  const found = peek(hooks, name);
  const expected = `${name} from node:async_hooks, which a context needs and a browser lacks`;
  expectThat(typeof found === "function", expected, found);
  return found as (typeof hooks)[Name];
}
