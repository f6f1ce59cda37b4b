import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { median } from "../statistics.js";

const SET_UPS = ["none", "contextOnly", "pinoHttp", "pinoHttpTrimmed", "ignite", "igniteWarning"];
const CONNECTIONS = 10;
const REQUESTS = 5000;
const WARM_UP_TURNS = 4;
const TURNS = 9;
const REQUEST = "GET /orders/7?page=2 HTTP/1.1\r\nHost: shop\r\nAccept: */*\r\n\r\n";

/** One request after another on a kept-alive connection. Each answer is small enough to be one read. */
function sendOn(port, count) {
  return new Promise((resolve, reject) => {
    let left = count;
    const socket = connect(port, "127.0.0.1", () => socket.write(REQUEST));
    socket.on("data", () => (--left ? socket.write(REQUEST) : socket.end()));
    socket.on("error", reject).on("close", resolve);
  });
}

async function startServer(setUp) {
  const child = fork(new URL("server.js", import.meta.url), [setUp]);
  const [port] = await once(child, "message");
  async function read() {
    child.send("read");
    return (await once(child, "message"))[0];
  }
  /** Microseconds of the server's CPU time per request. */
  async function turn() {
    const before = await read();
    await Promise.all(
      Array.from({ length: CONNECTIONS }, () => sendOn(port, REQUESTS / CONNECTIONS)),
    );
    const after = await read();
    if (setUp !== "none" && setUp !== "contextOnly") {
      assert.equal(after.lines - before.lines, 2 * REQUESTS);
      assert.match(after.last, /"\/orders\/7.*"statusCode":200/);
    }
    return (after.micros - before.micros) / REQUESTS;
  }
  return { turn, times: [], stop: () => child.disconnect() };
}

/** For each set-up, its time per request in each round. The servers take turns. */
export async function measureServers(rounds) {
  const results = Object.fromEntries(SET_UPS.map((setUp) => [setUp, []]));
  for (let round = 0; round < rounds; round++) {
    const servers = await Promise.all(SET_UPS.map(startServer));
    for (let turn = 0; turn < WARM_UP_TURNS + TURNS; turn++) {
      for (const server of servers) server.times.push(await server.turn());
    }
    for (const [index, { times, stop }] of servers.entries()) {
      results[SET_UPS[index]].push(median(times.slice(WARM_UP_TURNS)));
      stop();
    }
  }
  return results;
}
