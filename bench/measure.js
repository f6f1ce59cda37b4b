// One contender on one workload, in a process of its own. It runs a batch whenever it is asked to.
import assert from "node:assert/strict";
import { once } from "node:events";
import { countingSink, fileSink } from "./sinks.js";
import { median } from "./statistics.js";
import { CONTEXT, storage, WORKLOADS } from "./workloads.js";

const WARM_UP_MS = 300;
/** A slow call needs longer than that before the engine has compiled it. */
const WARM_UP_CALLS = 50_000;
const WARM_UP_CALLS_PER_SITE = 40;
/** Long enough to hold several collections of the young generation. */
const BATCH_MS = 20;
/** winston queues a callback for each record, and a program lets those run. */
const CALLS_PER_TICK = 200;

const [contender, name] = process.argv.slice(2);
const [family, backend] = contender.split(":");
const workload = WORKLOADS[name];

const sink = workload.toFile ? fileSink() : countingSink();
const { calls: callsOf, context = storage } = await import(`./contenders/${family}.js`);
const offered = await callsOf(sink, workload, backend);
// Most workloads differ from these two only in their set-up.
const call = offered[workload.call ?? name] ?? offered[workload.expected ? "anchors" : "disabled"];

let made = 0;
function loop(start, end) {
  for (let i = start; i < end; i++) call(i);
}

/** Nanoseconds per call. */
async function batch(size) {
  // Only disabled calls get this far, and the counter has to stay a small integer.
  if (made > 1e9) made = 0;
  const start = performance.now();
  for (const end = made + size; made < end; ) {
    const next = workload.expected ? Math.min(end, made + CALLS_PER_TICK) : end;
    loop(made, next);
    made = next;
    await new Promise(process.nextTick);
  }
  return ((performance.now() - start) * 1e6) / size;
}

/** Returns the size of a batch that takes `BATCH_MS`. */
async function warmUp() {
  const calls = Math.max(WARM_UP_CALLS, (workload.sites ?? 1) * WARM_UP_CALLS_PER_SITE);
  let size = 100;
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end || made < calls; ) {
    size = Math.min(size * 2, Math.ceil((BATCH_MS * 1e6) / (await batch(size))));
  }
  return size;
}

/** From small batches, so that most see no collection. */
function heapBytesPerCall() {
  const growth = Array.from({ length: 9 }, () => {
    const before = process.memoryUsage().heapUsed;
    loop(made, made + 1000);
    made += 1000;
    return (process.memoryUsage().heapUsed - before) / 1000;
  });
  return median(growth);
}

function checkOutput({ lines, last }) {
  assert.equal(lines, workload.expected ? made : 0);
  if (!workload.expected) return;
  const { fields, words, error } = workload.expected(made - 1);
  if (!last.startsWith("{")) {
    for (const word of [fields.logger, ...words]) assert.ok(last.includes(word), last);
    return;
  }
  const {
    level,
    timestamp,
    time = Date.parse(timestamp),
    msg,
    message = msg,
    err,
    caller,
    ...written
  } = JSON.parse(last);
  assert.ok([30, "info"].includes(level) && time > 0, last);
  assert.deepEqual(written, fields);
  assert.equal(!!caller, !!workload.hasCaller && family === "ignite");
  for (const word of words) {
    // LogTape's pino sink shows a message's values as JSON.
    const isShown = message.includes(word) || message.includes(JSON.stringify(word));
    assert.ok(isShown, `${word} is not in ${message}`);
  }
  assert.deepEqual([err?.stack, err?.cause.stack], [error?.stack, error?.cause.stack]);
}

/** Sends a result, and waits for the next request. */
async function answer(result) {
  process.send(result);
  return (await once(process, "message"))[0];
}

async function serve() {
  const size = await warmUp();
  let request = await answer("ready");
  while (request === "batch") request = await answer(await batch(size));
  const heapBytes = heapBytesPerCall();
  if (workload.isBatched) await offered.flush();
  checkOutput(sink.result());
  process.send(heapBytes, () => process.exit());
}

await (workload.inContext ? context.run(CONTEXT, serve) : serve());
