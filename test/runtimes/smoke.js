// The same program on every runtime. assert-smoke.js reads what it writes.
import { Loggers, lazy } from "ignite-logging";

export async function smoke() {
  const log = Loggers.forName("smoke");
  log.debug("Off");
  log.info(
    "Started [n={}]",
    lazy(() => 1),
  );
  const headers = { authorization: "s3cret" };
  const request = new Request("http://127.0.0.1/a", { method: "PUT", headers });
  const response = new Response("body", { status: 503 });
  log.warn("Seen", { request, response, url: new URL("http://ann:s3cret@127.0.0.1/") });
  log.error("Failed", new RangeError("outer", { cause: new Error("inner") }));
  await Loggers.flush();
}
