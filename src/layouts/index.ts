export { datadogLayout, ecsLayout, googleLayout, lambdaLayout } from "./services.js";
export { type TextLayoutOptions, textLayout } from "./text-options.js";
