// .ci/check-frameworks puts the recipe beside this file, as logging.js.
import { error, redirect } from "@sveltejs/kit";
import { sequence } from "@sveltejs/kit/hooks";
import { findOrder } from "../../find-order.js";
import { handle as logRequest } from "./logging.js";

export { handleError } from "./logging.js";

async function guard({ event, resolve }) {
  const wanted = event.url.searchParams.get("guard");
  if (wanted === "redirect") {
    event.cookies.set("from", "orders", { path: "/" });
    redirect(303, "/login");
  }
  if (wanted === "refuse") error(401, "Sign in first");
  if (wanted === "unavailable") error(503, "Down for repairs");
  if (wanted === "fail") await findOrder("13");
  return resolve(event);
}

export const handle = sequence(logRequest, guard);
