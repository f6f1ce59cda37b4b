export { asConsole, type ConsoleBridge } from "./console.js";
export { type CrashOptions, logCrashes } from "./crashes.js";
export { asNestLogger, type NestBridge } from "./nest.js";
export { asPinoLogger, type PinoBridge } from "./pino.js";
