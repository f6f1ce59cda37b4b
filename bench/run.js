// Prints the tables, of which docs/performance.md shows a few. Arguments narrow it to some
// workloads, or to `http`, `backlog`, `scanning` or `footprint`.
import { cpus } from "node:os";
import { measureBacklog } from "./backlog/measure.js";
import { loadTime, measureBundles } from "./footprint.js";
import { measureServers } from "./http/load.js";
import { runRound } from "./round.js";
import { measureLargeCalls, measureScanning, measureUnfilledAnchors } from "./scanning.js";
import { differences, median, ratios, spread } from "./statistics.js";
import { WORKLOADS } from "./workloads.js";

const ROUNDS = Number(process.env.ROUNDS ?? 7);
const LOAD_ROUNDS = 21;
const CONTENDERS = {
  pino: "pino",
  "ignite:pino": "ours on pino",
  "ignite:console": "console",
  loglayer: "LogLayer",
  logtape: "LogTape",
  winston: "winston",
  "ignite:winston": "ours on winston",
  otel: "bare `emit`",
  "ignite:otel": "`otelFactory`",
};
const USUAL_PAIRS = [
  ["ignite:pino", "pino"],
  ["ignite:console", "pino"],
  ["ignite:pino", "loglayer"],
  ["ignite:pino", "logtape"],
  ["ignite:winston", "winston"],
];

const isChosen = (name) => process.argv.length === 2 || process.argv.includes(name);
const names = Object.keys(WORKLOADS).filter(isChosen);
const contendersOf = (name) => [...new Set((WORKLOADS[name].pairs ?? USUAL_PAIRS).flat())];

const rounds = Object.fromEntries(names.map((name) => [name, []]));
for (let round = 0; names.length && round < ROUNDS; round++) {
  console.error(`round ${round + 1} of ${ROUNDS}`);
  for (const name of names) rounds[name].push(await runRound(contendersOf(name), name));
}

/** The fastest batch, because a median would mix the machine's slow spells in unevenly. */
const nanoseconds = (name, id) =>
  Math.min(...rounds[name].flatMap((round) => round[id].times)).toFixed(0);
const heapBytes = (name, id) => median(rounds[name].map((round) => round[id].heapBytes));
/** For each round, the median of comparing two contenders turn by turn. */
const compared = (name, [a, b], compare = ratios) =>
  rounds[name].map((round) => median(compare(round[a].times, round[b].times)));
const titleOf = (pair) => pair.map((id) => CONTENDERS[id]).join(" / ");

function printTable(title, header, rows) {
  if (!rows.length) return;
  const lines = [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}

const having = (test) => names.filter((name) => test(WORKLOADS[name]));
const row = (name, cells) => [WORKLOADS[name].title, ...cells];

console.log(
  `Node ${process.version} on ${process.platform}, ${cpus().length} × ${cpus()[0].model}`,
);

printTable(
  "Calls",
  ["Workload", "pino, ns", ...USUAL_PAIRS.map(titleOf)],
  having(({ expected, pairs }) => expected && !pairs).map((name) =>
    row(name, [
      nanoseconds(name, "pino"),
      ...USUAL_PAIRS.map((pair) => spread(compared(name, pair))),
    ]),
  ),
);

printTable(
  "Set-ups",
  ["Workload", "Compared", "The second, ns", "Ratio"],
  having(({ pairs }) => pairs).flatMap((name) =>
    WORKLOADS[name].pairs.map((pair) =>
      row(name, [titleOf(pair), nanoseconds(name, pair[1]), spread(compared(name, pair))]),
    ),
  ),
);

printTable(
  "Disabled calls",
  [
    "Workload",
    "ours on pino − pino, ns",
    "console − pino, ns",
    "ours on winston / winston",
    "heap bytes per call: on pino, console, on winston",
  ],
  having(({ expected }) => !expected).map((name) => {
    const ours = contendersOf(name).filter((id) => id.startsWith("ignite"));
    return row(name, [
      spread(compared(name, ["ignite:pino", "pino"], differences), 1),
      spread(compared(name, ["ignite:console", "pino"], differences), 1),
      spread(compared(name, ["ignite:winston", "winston"]), 3),
      ours.map((id) => Math.floor(heapBytes(name, id))).join(", "),
    ]);
  }),
);

if (isChosen("http")) {
  const { none, ...others } = await measureServers(ROUNDS);
  const added = (setUp) => differences(others[setUp], none);
  printTable(
    `A server's CPU time per request, over ${median(none).toFixed(1)} µs with no logging`,
    ["Set-up", "Adds, µs", "`logRequests` / this"],
    Object.entries({
      ignite: "`logRequests`",
      igniteWarning: "`logRequests` with `warnAfterMs`",
      pinoHttp: "pino-http",
      pinoHttpTrimmed: "pino-http with serializers cut down to our fields",
      contextOnly: "An id and `AsyncLocalStorage`, with no record",
    }).map(([setUp, title]) => [
      title,
      spread(added(setUp), 1),
      ["ignite", "contextOnly"].includes(setUp)
        ? ""
        : spread(ratios(added("ignite"), added(setUp))),
    ]),
  );
}

if (isChosen("backlog")) {
  printTable(
    "Memory of backlogs, on the heap and outside it",
    ["Open requests", "Debug records in each", "MiB", "Records kept"],
    [1000, 10_000].flatMap((requests) =>
      [10, 200].map((records) => [requests, records, ...measureBacklog(requests, records)]),
    ),
  );
}

if (isChosen("scanning")) {
  printTable(
    "Redacting near-matches",
    ["Text, repeated", "64 Ki, ms", "256 Ki, ms"],
    measureScanning(),
  );
  printTable(
    "Large calls, on the slowest output",
    ["Call", "1,000, ms", "4,000, ms"],
    measureLargeCalls(),
  );
  printTable(
    "Many {} and an error",
    [
      "Text, repeated",
      "100 kB, no redaction, ms",
      "100 kB, ms",
      "1 MB, no redaction, ms",
      "1 MB, ms",
    ],
    measureUnfilledAnchors(),
  );
}

if (isChosen("footprint")) {
  printTable(
    "Loading",
    ["By", "core, ms", "pino, ms", "core / pino"],
    ["import", "require"].map((how) => {
      const [core, pino] = [[], []];
      for (let round = 0; round < LOAD_ROUNDS; round++) {
        core.push(loadTime("ignite-logging", how));
        pino.push(loadTime("pino", how));
      }
      return [how, median(core).toFixed(1), median(pino).toFixed(1), spread(ratios(core, pino))];
    }),
  );
  printTable(
    "Bundles, minified and gzipped, in bytes",
    ["Imported", "Ordinary build", "Browser's build"],
    measureBundles(),
  );
}
