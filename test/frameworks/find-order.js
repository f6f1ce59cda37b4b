// What the route of each application does. `refuse` is the framework's way to answer with a 404.
import { Loggers } from "ignite-logging";

const LOG = Loggers.forName("orders");

export async function findOrder(id, refuse) {
  LOG.debug("Asking the store [id={}]", id);
  await new Promise((resolve) => setTimeout(resolve, 1));
  if (id === "0") refuse("No such order");
  if (id === "13") throw new Error("Store is down");
  LOG.info("Order was found [id={}]", id);
  return { id };
}
