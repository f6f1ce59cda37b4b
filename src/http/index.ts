export { logFastifyRequests } from "./fastify.js";
export { logFetchRequests } from "./fetch.js";
export { logRequests } from "./middleware.js";
export type { FetchLogOptions, RequestLogOptions, RequestOutcome } from "./options.js";
