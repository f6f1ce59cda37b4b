import { Loggers } from "ignite-logging";
import { notFound, redirect } from "next/navigation";
import { logged } from "../../../logged";

const LOG = Loggers.forName("orders");

export const GET = logged(
  async (_request: Request, context: { params: Promise<{ id: string }> }) => {
    const { id } = await context.params;
    LOG.debug("Asking the store [id={}, access_token={}]", id, "t0p-s3cret");
    if (id === "latest") redirect("/orders/7");
    if (id === "0") notFound();
    if (id === "13") throw new Error("Store has refused /orders?api_key=t0p-s3cret");
    LOG.info("Order was read [id={}]", id);
    return Response.json({ id });
  },
);
