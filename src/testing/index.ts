export { captureLogs } from "./capture-logs.js";
export { checkFactory, type Violation } from "./check-factory.js";
export { MemoryLoggerFactory } from "./memory-logger-factory.js";
export type { RecordMatch, RecordPredicate } from "./record-match.js";
export type { FactoryUnderTest } from "./trial.js";
