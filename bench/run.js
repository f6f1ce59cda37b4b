// Prints the tables of docs/performance.md. Arguments narrow it to some workloads.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { coreBytes, loadTime } from "./footprint.js";
import { median, ratios, spread } from "./statistics.js";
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
const script = fileURLToPath(new URL("measure.js", import.meta.url));

const samples = [];
for (let round = 0; round < ROUNDS; round++) {
  console.error(`round ${round + 1} of ${ROUNDS}`);
  for (const name of names) {
    for (const id of round % 2 ? ids.toReversed() : ids) {
      samples.push({ name, id, ...JSON.parse(execFileSync(process.execPath, [script, id, name])) });
    }
  }
}
const measured = (name, id, key = "ns") =>
  samples.filter((sample) => sample.name === name && sample.id === id).map((sample) => sample[key]);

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
      COMPARISONS.map(([a, b]) => spread(ratios(measured(name, a), measured(name, b)))),
    ),
  ),
);

printTable(
  "Nanoseconds per call",
  ["Workload", ...Object.values(CONTENDERS)],
  names.map((name) =>
    row(
      name,
      ids.map((id) => median(measured(name, id))).map((ns) => ns.toFixed(ns < 100 ? 1 : 0)),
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
    const overPino = (id) => measured(name, id).map((ns, i) => ns - measured(name, "pino")[i]);
    const ours = ids.filter((id) => id.startsWith("ignite"));
    return row(name, [
      spread(overPino("ignite:pino"), 1),
      spread(overPino("ignite:console"), 1),
      spread(ratios(measured(name, "ignite:winston"), measured(name, "winston")), 3),
      ours.map((id) => Math.floor(median(measured(name, id, "heapBytes")))).join(", "),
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
