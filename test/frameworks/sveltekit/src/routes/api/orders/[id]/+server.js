import { error } from "@sveltejs/kit";
import { findOrder } from "../../../../../../find-order.js";

export const GET = async ({ params }) =>
  Response.json(await findOrder(params.id, (message) => error(404, message)));
