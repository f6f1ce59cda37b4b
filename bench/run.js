// Prints the tables of docs/performance.md. Arguments narrow it to some workloads.
import { cpus } from "node:os";
import { coreBytes, loadTime } from "./footprint.js";
import { runRound } from "./round.js";
import { differences, median, ratios, spread } from "./statistics.js";
import { WORKLOADS } from "./workloads.js";

const ROUNDS = 7;
const LOAD_ROUNDS = 21;
const CONTENDERS = {
  pino: "pino",
  "ignite:pino": "ours on pino",
  "ignite:console": "console JSON",
  loglayer: "LogLayer",
  logtape: "LogTape",
  winston: "winston",
  "ignite:winston": "ours on winston",
};
const COMPARISONS = [
  ["ignite:pino", "pino"],
  ["ignite:console", "pino"],
  ["ignite:pino", "loglayer"],
  ["ignite:pino", "logtape"],
  ["ignite:winston", "winston"],
];

const ids = Object.keys(CONTENDERS);
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WORKLOADS);

const rounds = Object.fromEntries(names.map((name) => [name, []]));
for (let round = 0; round < ROUNDS; round++) {
  console.error(`round ${round + 1} of ${ROUNDS}`);
  for (const name of names) rounds[name].push(await runRound(ids, name));
}

/** The fastest batch, because a median would mix the machine's slow spells in unevenly. */
const nanoseconds = (name, id) => Math.min(...rounds[name].flatMap((round) => round[id].times));
const heapBytes = (name, id) => median(rounds[name].map((round) => round[id].heapBytes));
/** For each round, the median of comparing two contenders turn by turn. */
const compared = (name, a, b, compare = ratios) =>
  rounds[name].map((round) => median(compare(round[a].times, round[b].times)));

function printTable(title, header, rows) {
  const lines = [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}

const enabled = names.filter((name) => WORKLOADS[name].expected);
const disabled = names.filter((name) => !WORKLOADS[name].expected);
const row = (name, cells) => [WORKLOADS[name].title, ...cells];

console.log(
  `Node ${process.version} on ${process.platform}, ${cpus().length} × ${cpus()[0].model}`,
);

printTable(
  "Ratios of time",
  ["Workload", ...COMPARISONS.map(([a, b]) => `${CONTENDERS[a]} / ${CONTENDERS[b]}`)],
  enabled.map((name) =>
    row(
      name,
      COMPARISONS.map(([a, b]) => spread(compared(name, a, b))),
    ),
  ),
);

printTable(
  "Nanoseconds per call, at best",
  ["Workload", ...Object.values(CONTENDERS)],
  names.map((name) =>
    row(
      name,
      ids.map((id) => nanoseconds(name, id)).map((ns) => ns.toFixed(ns < 100 ? 1 : 0)),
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
  disabled.map((name) => {
    const overPino = (id) => compared(name, id, "pino", differences);
    const ours = ids.filter((id) => id.startsWith("ignite"));
    return row(name, [
      spread(overPino("ignite:pino"), 1),
      spread(overPino("ignite:console"), 1),
      spread(compared(name, "ignite:winston", "winston"), 3),
      ours.map((id) => Math.floor(heapBytes(name, id))).join(", "),
    ]);
  }),
);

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

console.log(`\nThe core, minified and gzipped, is ${coreBytes()} bytes.`);
