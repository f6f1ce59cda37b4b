// What the environment decides where the options do not. A bad variable is told once, and ignored.
import { notifyOnce } from "../backend/notices.js";
import { expectThat } from "../checks.js";
import { rulesFromEnvironment } from "../console/environment.js";
import { type Layout, LEVELS, nearestLevel } from "../contract.js";
import {
  datadogLayout,
  devLayout,
  ecsLayout,
  googleLayout,
  lambdaLayout,
} from "../layouts/index.js";
import { type LevelRules, parseLevelSpec } from "../levels/level-spec.js";
import { nodeProcess, readVariable } from "../runtime.js";

const FORMATS = {
  dev: devLayout,
  text: () => "text" as const,
  json: () => "json" as const,
  google: googleLayout,
  lambda: lambdaLayout,
  ecs: ecsLayout,
  datadog: datadogLayout,
};

export type FormatName = keyof typeof FORMATS;

const NAMES = Object.keys(FORMATS).join(", ");
const isFormatName = (name: string): name is FormatName => Object.hasOwn(FORMATS, name);
const readWord = (variable: string) =>
  readVariable(variable)
    .replace(/[\s"']/g, "")
    .toLowerCase();

function defaultFormat(): FormatName {
  const name = readWord("IGNITE_LOG_FORMAT");
  if (isFormatName(name)) return name;
  if (name) notifyOnce(`ignoring IGNITE_LOG_FORMAT: "${name}" is not one of ${NAMES}`);
  return nodeProcess()?.stdout?.isTTY ? "dev" : "json";
}

export function formatFor(format: FormatName | Layout = defaultFormat()): "text" | "json" | Layout {
  if (typeof format === "function") return format;
  expectThat(isFormatName(format), `a layout function or one of the formats ${NAMES}`, format);
  return FORMATS[format]();
}

/** `LOG_LEVEL` may have been written for pino, which also takes numbers, or for winston. */
function rulesFromLogLevel(): LevelRules {
  const word = readWord("LOG_LEVEL");
  const byNumber = /^[1-5]0$/.test(word) ? LEVELS[Number(word) / 10 - 1] : undefined;
  const aboveError = /^(60|fatal|crit|critical|alert|emerg)$/.test(word) ? "error" : undefined;
  const { rules, problem } = parseLevelSpec(
    nearestLevel(word) ?? byNumber ?? aboveError ?? readVariable("LOG_LEVEL"),
  );
  if (problem) notifyOnce(`ignoring ${rules.size ? "part of " : ""}LOG_LEVEL: ${problem}`);
  return rules;
}

/** A spec of the parts that are good. */
export function levelsFromEnvironment(): string {
  const own = rulesFromEnvironment();
  const rules = own.size ? own : rulesFromLogLevel();
  return [...rules].map(([name, rank]) => `${name && `${name}=`}${LEVELS[rank] ?? "off"}`).join();
}
