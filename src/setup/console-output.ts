// The console that `setUpLogging` writes to, as its options and the place where it runs decide.

import { expectThat } from "../checks.js";
import { consoleFactory } from "../console/console-factory.js";
import type { Destination } from "../console/destinations.js";
import { readWord } from "../console/environment.js";
import type { Layout } from "../contract.js";
import {
  datadogLayout,
  devLayout,
  ecsLayout,
  googleLayout,
  lambdaLayout,
  portableLayout,
} from "../layouts/index.js";
import { wantsColour } from "../layouts/terminal.js";
import type { LevelsFactory } from "../levels/with-levels.js";
import { createRecord } from "../record/create-record.js";
import { notifyOnce } from "../reports/notices.js";
import { isInWorker, nodeModule, nodeProcess, readVariable } from "../runtime.js";
import { isUnderTestRunner } from "../stdio/global-console.js";
import { writeDefault } from "../stdio/standard-streams.js";

interface Surroundings {
  stream: { isTTY?: boolean } | undefined;
  service: string | undefined;
}

const FORMATS = {
  dev: ({ stream }: Surroundings) => devLayout({ colour: wantsColour(stream) }),
  text: () => "text" as const,
  json: () => "json" as const,
  portable: () => portableLayout(),
  google: () => googleLayout(),
  lambda: () => lambdaLayout(),
  ecs: ({ service }: Surroundings) => ecsLayout({ service }),
  datadog: ({ service }: Surroundings) => datadogLayout({ service }),
};

type FixedFormat = keyof typeof FORMATS;
/** The name of a built-in layout, or `auto` for the one that fits where the program runs. */
export type FormatName = FixedFormat | "auto";

const CLOUD_RUN_VARIABLES = ["K_SERVICE", "CLOUD_RUN_JOB", "CLOUD_RUN_WORKER_POOL"];

const NAMES = [...Object.keys(FORMATS), "auto"];
const isFormatName = (name: string): name is FormatName => NAMES.includes(name);

function formatFromVariable(): FormatName | undefined {
  const name = readWord("IGNITE_LOG_FORMAT");
  if (isFormatName(name)) return name;
  if (name) notifyOnce(`ignoring IGNITE_LOG_FORMAT: "${name}" is not one of ${NAMES.join(", ")}`);
  return undefined;
}

function chooseFormat(given: FormatName | undefined, { stream }: Surroundings): FixedFormat {
  const name = given === undefined || given === "auto" ? (formatFromVariable() ?? given) : given;
  if (name !== undefined && name !== "auto") return name;
  if (stream?.isTTY) return "dev";
  if (name === undefined) return "json";
  return CLOUD_RUN_VARIABLES.some(readVariable) ? "google" : "portable";
}

/** As a line that Lambda reads as an error, since it would drop plain text too. */
function notifyOfLambda(): void {
  notifyOnce(
    'Lambda takes every line of the format "json" for INFO, so a higher level drops errors too: set format to "auto"',
    (text) =>
      writeDefault(portableLayout()(createRecord("error", "ignite-logging", text, [])), "error"),
  );
}

function streamOf(destination: Destination): Surroundings["stream"] {
  if (typeof destination === "object") return destination as Surroundings["stream"];
  const process = nodeProcess();
  const isError = destination === "stderr";
  // A worker's streams never say that they are terminals, but its lines go to the descriptors.
  if (process && isInWorker(process) && destination !== "console")
    return { isTTY: nodeModule("tty")?.isatty(isError ? 2 : 1) };
  return isError ? process?.stderr : process?.stdout;
}

interface ConsoleSetUp {
  format?: FormatName | Layout;
  destination?: Destination;
  fields?: object;
}

/** The console, and those of the fields that its layout does not write by itself. */
export function consoleOutput(
  options: ConsoleSetUp,
  levels: string,
): [Required<LevelsFactory>, object?] {
  const { format, fields, destination = isUnderTestRunner() ? "console" : "stdout" } = options;
  if (typeof format === "function")
    return [consoleFactory({ format, levels, destination }), fields];
  const expected = `a layout function or one of the formats ${NAMES.join(", ")}`;
  expectThat(format === undefined || isFormatName(format), expected, format);

  const { service, ...others }: { service?: unknown } = fields ?? {};
  const surroundings = {
    stream: streamOf(destination),
    service: typeof service === "string" ? service : undefined,
  };
  const name = chooseFormat(format, surroundings);
  const factory = consoleFactory({ format: FORMATS[name](surroundings), levels, destination });
  if (name === "json" && readWord("AWS_LAMBDA_LOG_FORMAT") === "json") notifyOfLambda();
  const hasOwnServiceKey = surroundings.service && (name === "ecs" || name === "datadog");
  return [factory, hasOwnServiceKey ? others : fields];
}
