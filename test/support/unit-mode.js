// `npm run test:unit` has no build. It skips a test at the moment when that needs one, or a process.
import { AsyncLocalStorage } from "node:async_hooks";

/** The context of the test that is running. It has one in that mode only. */
export const runningTest = new AsyncLocalStorage();

/** Ends the running test as skipped, in that mode. Call it before reading `dist/`. */
export const needsBuild = () => runningTest.getStore()?.skip();
