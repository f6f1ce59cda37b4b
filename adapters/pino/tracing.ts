// Looked up rather than imported, so that the adapter bundles for a browser.
const diagnostics = globalThis.process?.getBuiltinModule?.("node:diagnostics_channel");
const serializing = diagnostics?.channel("tracing:pino_asJson:start");
const serialized = diagnostics?.channel("tracing:pino_asJson:end");

/** Monitoring agents listen for pino's lines here, and may start at any time. */
export function mayBeTraced(): boolean {
  return !serializing || !serialized || serializing.hasSubscribers || serialized.hasSubscribers;
}
