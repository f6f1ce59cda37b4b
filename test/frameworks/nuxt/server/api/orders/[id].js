import { findOrder } from "../../../../find-order.js";

export default defineEventHandler((event) =>
  findOrder(getRouterParam(event, "id"), (message) => {
    throw createError({ statusCode: 404, message });
  }),
);
