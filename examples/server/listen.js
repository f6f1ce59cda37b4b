import { once } from "node:events";
import { createServer } from "node:http";

/**
 * Serves on a free loopback port.
 * @param {import("node:http").RequestListener} listener
 */
export async function listen(listener) {
  const server = createServer(listener);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  async function stop() {
    await once(server.close(), "close");
  }
  return { port, url: `http://127.0.0.1:${port}`, stop };
}
