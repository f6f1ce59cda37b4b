import { once } from "node:events";
import { createServer } from "node:http";

/** Serves on a free loopback port until the test ends. Takes a server or a request listener. */
export async function serve({ onTestFinished }, handler) {
  const server = typeof handler === "function" ? createServer(handler) : handler;
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections?.();
  });
  const { port } = server.address();
  return { server, port, url: `http://127.0.0.1:${port}` };
}
