import { error } from "@sveltejs/kit";
import { findOrder } from "../../../../../find-order.js";

export const load = ({ params }) => findOrder(params.id, (message) => error(404, message));
