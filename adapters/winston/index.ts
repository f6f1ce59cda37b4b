// Loaded only so that a missing peer is named at once, as with the other adapters.
import "winston";

export { type WinstonModule, winstonFactory } from "./factory.js";
