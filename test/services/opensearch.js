// Run by .ci/check-opensearch, against the server that it has started.
import assert from "node:assert/strict";
import { before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { Loggers } from "ignite-logging";
import { logFetchRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";
import { blocksOf } from "../support/manual.js";

const template = blocksOf("docs/layouts.md").find(({ text }) =>
  text.includes('"index_patterns"'),
).text;

async function ask(method, path, body) {
  const headers = { "content-type": "application/json" };
  return (await fetch(process.env.OPENSEARCH_URL + path, { method, headers, body })).json();
}

before(async () => {
  const isUp = () =>
    ask("GET", "/_cluster/health").then(
      ({ status }) => status === "green",
      () => false,
    );
  for (let seconds = 0; seconds < 180 && !(await isUp()); seconds++) await sleep(1000);
  assert.deepEqual(await ask("PUT", "/_index_template/ignite", template), { acknowledged: true });
});

const LOG = Loggers.forName("shop");
const failure = (properties) => Object.assign(new Error("boom"), properties);

/** Indexes what `act` logs, and gives the reasons for the lines that were refused. */
async function refusals(index, act) {
  const lines = [];
  setUpLogging({
    format: "ecs",
    fields: { service: "shop" },
    destination: { write: (line) => lines.push(line) },
  });
  act();
  assert.ok(lines.length);
  const reasons = [];
  for (const line of lines) {
    const { result, error } = await ask("POST", `/${index}/_doc?refresh=true`, line);
    if (result !== "created") reasons.push(error.reason);
  }
  return reasons;
}

const NEEDS_NO_TEMPLATE = {
  "ordinary records"() {
    LOG.info("Paid [id={}, user={}]", 7, "ann", { order: { items: [{ sku: "a" }] } });
    LOG.error("Failed", new Error("outer", { cause: new AggregateError([failure(), "text"]) }));
    logFetchRequests(() => new Response())(new Request("http://127.0.0.1/"));
  },
  "the index's own keys"() {
    for (const key of "id index source version routing seq_no primary_term field_names ignored nested_path doc_count data_stream_timestamp".split(
      " ",
    ))
      LOG.info(`Saved [_${key}={}]`, "a");
  },
  "lists of several types"() {
    LOG.info("Asked", {
      params: [1, "a"],
      rows: [{ id: 1 }, { id: "a" }],
      items: [{ a: {} }, { a: 1 }],
    });
  },
  "awkward keys"() {
    LOG.info("Built", { files: { "./a.js": 1 }, [Array(30).fill("a").join(".")]: 1 });
  },
};
const NEEDS_TEMPLATE = {
  "errors whose properties change type"() {
    for (const status of [404, "fail", { code: 1 }]) LOG.error("Failed", failure({ status }));
  },
  "a date among the extra arguments, then a text"() {
    for (const extra of [new Date(0), "soon"]) LOG.info("Due", extra);
  },
};

let count = 0;
for (const [name, act] of Object.entries({ ...NEEDS_NO_TEMPLATE, ...NEEDS_TEMPLATE })) {
  test(name, async () => {
    assert.deepEqual(await refusals(`app-logs-${++count}`, act), []);
    const without = await refusals(`plain-${count}`, act);
    assert.equal(without.length > 0, name in NEEDS_TEMPLATE, without.join());
  });
}

test("an error's properties can be searched", async () => {
  await refusals("app-logs-search", NEEDS_TEMPLATE["errors whose properties change type"]);
  const query = { term: { "err.status": "fail" } };
  const { count: found } = await ask("POST", "/app-logs-search/_count", JSON.stringify({ query }));
  assert.equal(found, 1);
});
