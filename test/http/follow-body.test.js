// Real servers are in test/bodies, which `.ci/check-bodies` runs.
import { setImmediate as nextTurn } from "node:timers/promises";
import { Loggers } from "ignite-logging";
import { logFetchRequests, logRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { beforeEach, expect, test, vi } from "vitest";

const LOG = Loggers.forName("app");
const boom = new Error("boom");

let logs;
beforeEach(() => {
  logs = new MemoryLoggerFactory();
  setUpLogging({ output: logs, levels: "info", backlog: true });
});

const story = () =>
  logs.records.map(({ level, message, errorData, fields: { statusCode, aborted, cutByServer } }) =>
    [level, statusCode ?? message, aborted && "aborted", cutByServer && "cut", errorData?.message]
      .filter(Boolean)
      .join(" "),
  );

function answerWith(response, request) {
  const handler = logFetchRequests(() => response, { followBody: true, newId: () => "r1" });
  return handler(new Request("http://shop/", request));
}

/** A request whose body does nothing but what the test tells its controller. */
function openStream({ init, request, ...source } = {}) {
  let controller;
  function start(given) {
    controller = given;
  }
  const body = new ReadableStream({ start, ...source }, { highWaterMark: 0 });
  const response = answerWith(new Response(body, init), request);
  return { controller, response, reader: response.body.getReader() };
}

test("the record waits for the body's end, and the status and headers stay", async () => {
  const init = {
    status: 201,
    statusText: "Made",
    headers: [
      ["set-cookie", "a=1"],
      ["set-cookie", "b=2"],
    ],
  };
  const { controller, response, reader } = openStream({ init });
  expect([response.status, response.statusText, ...response.headers]).toEqual([
    201,
    "Made",
    ...init.headers,
    ["x-request-id", "r1"],
  ]);
  const chunk = new Uint8Array(3);
  controller.enqueue(chunk);
  controller.close();
  expect((await reader.read()).value).toBe(chunk);
  expect(story()).toEqual([]);
  expect((await reader.read()).done).toBe(true);
  expect(story()).toEqual(["info 201"]);
});

test("the body is read in the request's run, and only when asked", async () => {
  function pull(controller) {
    LOG.info("Pulled");
    controller.enqueue(new Uint8Array(1));
  }
  const { reader } = openStream({ pull, cancel: (why) => LOG.info(why) });
  await nextTurn();
  expect(story()).toEqual([]);
  await reader.read();
  await nextTurn();
  await reader.cancel("Enough");
  expect(story()).toEqual(["info Pulled", "warn 200 aborted", "info Enough"]);
  expect(logs.records.map(({ fields }) => fields.requestId)).toEqual(["r1", "r1", "r1"]);
});

test.for([200, 404])(
  "a body that fails after a %i is an error, and its reader's too",
  async (status) => {
    function pull() {
      LOG.debug("Held");
      throw boom;
    }
    await expect(openStream({ pull, init: { status } }).reader.read()).rejects.toBe(boom);
    expect(story()).toEqual(["debug Held", `error ${status} aborted cut boom`]);
  },
);

test("so is one that fails while nobody reads it", async () => {
  const { controller, reader } = openStream();
  controller.error(boom);
  await expect(reader.closed).rejects.toBe(boom);
  expect(story()).toEqual(["error 200 aborted cut boom"]);
});

test.for([
  ["its abort", ({ reason }) => reason, []],
  ["another error", () => boom, [expect.stringMatching(/^error Request failed .* boom$/)]],
])("the client leaves, and then the body fails with %s", async ([, errorFor, later]) => {
  const client = new AbortController();
  const { controller, reader } = openStream({ request: { signal: client.signal } });
  client.abort("Gone");
  controller.error(errorFor(client.signal));
  await reader.closed.catch(() => {});
  expect(story()).toEqual(["warn 200 aborted", ...later]);
});

test("a reader that has every promised byte has not aborted", async () => {
  const { controller, reader } = openStream({ init: { headers: { "content-length": "3" } } });
  controller.enqueue(new Uint8Array(3));
  await reader.read();
  await reader.cancel();
  expect(story()).toEqual(["info 200"]);
});

function locked() {
  const response = new Response("ok");
  response.body.getReader();
  return response;
}

test.for([
  ["no body", new Response(null, { status: 204 }), "GET", "info 204"],
  ["a HEAD", new Response("ok"), "HEAD", "info 200"],
  [
    "an upgrade",
    { status: 101, headers: new Headers(), body: new ReadableStream() },
    "GET",
    "info 101",
  ],
  ["a locked body", locked(), "GET", "info 200"],
  ["no response", undefined, "GET", "error 500"],
])("%s is passed on and logged at once", ([, response, method, record]) => {
  expect(answerWith(response, { method })).toBe(response);
  expect(story()).toEqual([record]);
});

test("a mistake throws at once", () => {
  expect(() => logFetchRequests(vi.fn(), { followBody: "yes" })).toThrow(/followBody as a boolean/);
  expect(() => logRequests({ followBody: true })).toThrow(/one of the options .*got "followBody"/);
});
