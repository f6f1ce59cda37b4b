import { logFetchRequests } from "ignite-logging/http";
import { unstable_rethrow } from "next/navigation";

/** `redirect()` and `notFound()` throw an error whose digest ends in the status. */
const ANSWER = /^NEXT_.*;(\d{3});?$/;
const thrownFor = new WeakMap<Response, unknown>();

/** Gives a route handler's requests an id, a backlog and an access record. */
export function logged<Given extends Request, Rest extends unknown[]>(
  handler: (request: Given, ...rest: Rest) => Response | Promise<Response>,
) {
  const withLog = logFetchRequests(async (request: Given, ...rest: Rest) => {
    try {
      return await handler(request, ...rest);
    } catch (thrown) {
      const status = ANSWER.exec(`${Object(thrown).digest}`)?.[1];
      if (!status) throw thrown;
      const standIn = new Response(null, { status: Number(status) });
      thrownFor.set(standIn, thrown);
      return standIn;
    }
  });
  return async (request: Given, ...rest: Rest) => {
    const response = await withLog(request, ...rest).catch((thrown) => {
      unstable_rethrow(thrown);
      // It is in the log already, and Next.js would print it again with its secrets.
      return new Response(null, { status: 500 });
    });
    if (thrownFor.has(response)) throw thrownFor.get(response);
    return response;
  };
}
