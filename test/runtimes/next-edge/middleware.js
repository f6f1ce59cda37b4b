// Added to the Next.js example by .ci/check-next. Middleware runs on the edge runtime.
import { Loggers } from "ignite-logging";

export const config = { matcher: "/edge" };

export async function middleware(request) {
  Loggers.forName("middleware").info("Seen [path={}]", request.nextUrl.pathname);
  await Loggers.flush();
}
