// The browser's build of flush-standard.ts: each line is out when its call returns.
import type * as ordinary from "./flush-standard.js";

export const flushStandard: typeof ordinary.flushStandard = async () => {};

export const notifyIfReplaced: typeof ordinary.notifyIfReplaced = () => {};
