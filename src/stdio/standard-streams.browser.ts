// The browser's build of standard-streams.ts: no line ever waits, and no stream is touched.
import { canReachDescriptors, writeDescriptor } from "./descriptor.js";
import { isConsoleReplaced, writeConsole } from "./global-console.js";
import type * as ordinary from "./standard-streams.js";

/** A bundle for the browser may yet run on Node, where the console would mix lines into standard output. */
export const writeStandard: typeof ordinary.writeStandard = (name, line, level) =>
  canReachDescriptors() ? writeDescriptor(name, line) : writeConsole(line, level);

export const writeDefault: typeof ordinary.writeDefault = (line, level) =>
  isConsoleReplaced() ? writeConsole(line, level) : writeStandard("stderr", line, level);

export const isDescriptorFree: typeof ordinary.isDescriptorFree = () => true;

export const makeBlocking: typeof ordinary.makeBlocking = () => {};

export const flushPipes: typeof ordinary.flushPipes = async () => {};
