import { fork } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The first messages make the engine compile the loop anew. */
const WARM_UP_TURNS = 4;
const TURNS = 9;
const script = fileURLToPath(new URL("measure.js", import.meta.url));

/** The child's next message. Rejects if it ends instead, as it does when its output is wrong. */
function ask(child, request) {
  return new Promise((resolve, reject) => {
    const fail = () => reject(new Error(`${child.spawnargs.slice(-2).join(" on ")} has failed`));
    child.once("close", fail).once("message", (answer) => {
      child.off("close", fail);
      resolve(answer);
    });
    if (request) child.send(request);
  });
}

/**
 * Runs one workload with a fresh process for each contender. They take turns at short batches,
 * one at a time, so that a slow spell of the machine falls on all of them alike.
 */
export async function runRound(contenders, workload) {
  const children = new Map();
  const results = {};
  for (const id of contenders) {
    children.set(id, fork(script, [id, workload]));
    await ask(children.get(id));
    results[id] = { times: [] };
  }
  for (let turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
    for (const id of turn % 2 ? contenders.toReversed() : contenders) {
      const time = await ask(children.get(id), "batch");
      if (turn >= 0) results[id].times.push(time);
    }
  }
  for (const id of contenders) results[id].heapBytes = await ask(children.get(id), "finish");
  return results;
}
