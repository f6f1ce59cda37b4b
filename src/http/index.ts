export type { RequestLogOptions } from "./access-log.js";
export { logFastifyRequests } from "./fastify.js";
export { logFetchRequests } from "./fetch.js";
export { logRequests } from "./middleware.js";
