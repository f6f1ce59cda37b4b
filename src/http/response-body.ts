// The option `followBody`: a fetch handler's request lasts as long as the body of its response.

/** Hears how a body ends. After the first of these, only a failure is news. */
export interface BodyListener {
  /** Runs the action in the request's run. */
  enter<Result>(action: () => Result): Result;
  onEnd(): void;
  onCancel(): void;
  onFailure(error: unknown): void;
}

const { Bun } = globalThis as { Bun?: { inspect(value: unknown, options: object): string } };

/** `fetch` has unpacked its body. Bun and Deno put the headers right only for that very body. */
export const isUnpacked = (response: Response) =>
  !!response.url && response.headers.has("content-encoding");

function canFollow(response: Response): boolean {
  const { status } = response;
  if (!(status >= 200 && status < 600) || [204, 205, 304].includes(status)) return false;
  if (isUnpacked(response)) return false;
  // Bun gives a text or a file its type, length, ranges or 404 as it sends it. Only this shows which it is.
  if (Bun && !/ReadableStream \{/.test(Bun.inspect(response, { depth: 0 }))) return false;
  return !!response.body;
}

function follow({ body, headers }: Response, listener: BodyListener): ReadableStream {
  const reader = (body as ReadableStream).getReader();
  let bytesLeft = Number(headers.get("content-length") ?? Number.NaN);
  let isCancelled = false;
  return new ReadableStream(
    {
      start(controller) {
        // A body may fail while nobody reads it.
        reader.closed.catch((error) => {
          listener.onFailure(error);
          controller.error(error);
        });
      },
      async pull(controller) {
        const { done, value } = await listener.enter(() => reader.read());
        if (isCancelled) return;
        // Whoever has all the bytes that were promised does not wait for the stream to close.
        bytesLeft -= value?.byteLength;
        if (done || bytesLeft === 0) listener.onEnd();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel(reason) {
        isCancelled = true;
        listener.onCancel();
        return listener.enter(() => reader.cancel(reason));
      },
    },
    // Nothing is read ahead.
    { highWaterMark: 0 },
  );
}

/** The same response with its body followed, or `undefined` if that cannot be. Never throws. */
export function withFollowedBody(response: Response, listener: BodyListener): Response | undefined {
  try {
    if (!canFollow(response)) return undefined;
    const followed = new Response(follow(response, listener), response);
    // A text whose `body` has been asked for passes for a stream. With no type, it could pass for HTML.
    if (Bun && !followed.headers.has("content-type"))
      followed.headers.set("content-type", "text/plain;charset=utf-8");
    return followed;
  } catch {
    // Its body is locked, or it is no Response at all.
    return undefined;
  }
}
