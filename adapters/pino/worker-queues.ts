// A transport's worker never says when its targets have written. An inspector session inside this
// process, which opens no port, is the only way to look at their queues.
import type { Session } from "node:inspector";
import { nodeModule, untilCalledBack, untilDrained } from "../../src/adapter-kit.js";

/** Targets that keep lines only in streams. Any other may have a queue of its own. */
const STREAM_TARGET = /[\\/](pino[^\\/]*[\\/]file\.js|pino-(roll|pretty)[^\\/]*[\\/].*)$/;

const LIST_TARGETS = `(() => {
  const { filename, workerData: { targets, pipelines } } =
    process.getBuiltinModule("node:worker_threads").workerData;
  const all = [targets ?? [], pipelines ?? []].flat(2).map(({ target }) => target);
  return all.length ? all : [filename];
})()`;

const EMITTER_PROTOTYPE = 'process.getBuiltinModule("node:events").prototype';

/** Runs on a list of the worker's emitters, between two turns of its event loop. */
const COUNT_QUEUED = `async function () {
  await new Promise((resolve) => setImmediate(resolve));
  let queued = 0;
  for (const stream of this) {
    if (Object.hasOwn(stream, "_bufs")) {
      if (stream._bufs.length && !stream._writing && !stream._writingBuf.length) stream._actualWrite();
      queued += stream._bufs.length + Math.sign(stream._writingBuf.length);
    } else if (Object.hasOwn(stream, "_writableState") && !stream.destroyed) {
      queued += stream._writableState.length + (stream._transform ? stream._readableState.length : 0);
    }
  }
  return queued;
}`;

interface Remote {
  objectId?: string;
  value?: unknown;
}

/** What the worker answers. It has none of these if the request failed. */
interface Answer {
  result?: Remote;
  objects?: Remote;
}

type Ask = (method: string, params: object, onAnswer: (answer: Answer) => void) => void;

function openSession(): Session | undefined {
  try {
    const inspector = nodeModule("inspector");
    const session = inspector && new inspector.Session();
    session?.connect();
    return session;
  } catch {
    // A permission without the inspector, or another runtime's imitation of it.
    return undefined;
  }
}

/** Resolves to `undefined` if the worker cannot be reached, as from another worker. */
async function attach(session: Session, threadId: number): Promise<Ask | undefined> {
  let sessionId: string | undefined;
  const waiting = new Map<number, (answer: Answer) => void>();
  let asked = 0;
  session.on("NodeWorker.attachedToWorker", ({ params }) => {
    if (params.workerInfo.title.startsWith(`[worker ${threadId}]`)) sessionId = params.sessionId;
  });
  session.on("NodeWorker.receivedMessageFromWorker", ({ params }) => {
    const { id, result } = JSON.parse(params.message);
    waiting.get(id)?.(result?.exceptionDetails ? {} : (result ?? {}));
    waiting.delete(id);
  });
  await new Promise((resolve) => {
    session.post("NodeWorker.enable", { waitForDebuggerOnStart: false }, resolve);
  });
  if (!sessionId) return undefined;
  return (method, params, onAnswer) => {
    waiting.set(++asked, onAnswer);
    const message = JSON.stringify({ id: asked, method, params });
    session.post("NodeWorker.sendMessageToWorker", { sessionId, message });
  };
}

async function drainThrough(ask: Ask, check: () => void): Promise<boolean> {
  async function answerTo(method: string, params: object): Promise<Remote | undefined> {
    let answer: Answer = {};
    await untilCalledBack((done) => {
      ask(method, params, (given) => {
        answer = given;
        done();
      });
    }, check);
    return answer.objects ?? answer.result;
  }
  const listed = await answerTo("Runtime.evaluate", {
    expression: LIST_TARGETS,
    returnByValue: true,
  });
  const targets = listed?.value;
  // The query below stops the worker while its heap is searched, so it is made only where it tells.
  if (!Array.isArray(targets) || !targets.every((path) => STREAM_TARGET.test(path))) return false;

  const prototype = await answerTo("Runtime.evaluate", { expression: EMITTER_PROTOTYPE });
  const emitters = await answerTo("Runtime.queryObjects", {
    prototypeObjectId: prototype?.objectId,
  });
  const count = {
    objectId: emitters?.objectId,
    functionDeclaration: COUNT_QUEUED,
    awaitPromise: true,
  };

  let queued: unknown = Number.MAX_SAFE_INTEGER;
  let isAsking = false;
  await untilDrained(() => {
    check();
    if (typeof queued !== "number" || !queued) return 0;
    if (!isAsking) {
      isAsking = true;
      ask("Runtime.callFunctionOn", count, ({ result }) => {
        isAsking = false;
        queued = result?.value;
      });
    }
    return Number(queued);
  });
  return queued === 0;
}

/**
 * Waits until every stream in the worker is empty. Resolves to false if that could not be seen, or
 * does not prove that the lines are written. `check` throws once the worker has failed.
 */
export async function drainInsideWorker(threadId: number, check: () => void): Promise<boolean> {
  const session = openSession();
  try {
    const ask = session && (await attach(session, threadId));
    return !!ask && (await drainThrough(ask, check));
  } finally {
    session?.disconnect();
  }
}
