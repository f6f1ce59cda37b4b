import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(new URL("open-requests.js", import.meta.url));

/** The MiB that the backlogs of so many open requests take, and how many records they keep. */
export function measureBacklog(requests, records) {
  const [bare, holding] = [0, records].map((count) =>
    JSON.parse(execFileSync(process.execPath, ["--expose-gc", script, requests, count])),
  );
  return [((holding.bytes - bare.bytes) / 2 ** 20).toFixed(1), holding.kept];
}
