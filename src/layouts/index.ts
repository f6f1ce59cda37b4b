export { type DevLayoutOptions, devLayout } from "./dev-layout.js";
export { type PortableLayoutOptions, portableLayout } from "./portable.js";
export { datadogLayout, ecsLayout, googleLayout, lambdaLayout } from "./services.js";
export { type TextLayoutOptions, textLayout } from "./text-options.js";
