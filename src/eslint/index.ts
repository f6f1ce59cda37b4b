import { argumentsMatch } from "./arguments-match.js";
import { constantTemplate } from "./constant-template.js";
import type { Rule } from "./log-call.js";
import { noForeignCalls } from "./no-foreign-calls.js";
import { noSpareText } from "./no-spare-text.js";

type RuleName = "constant-template" | "arguments-match" | "no-foreign-calls" | "no-spare-text";

type Plugin = {
  meta: { name: string };
  rules: Record<RuleName, Rule>;
};

type FlatConfig = {
  name: string;
  plugins: Record<string, Plugin>;
  rules: Record<string, "error" | "warn">;
};

/** What ESLint knows the plugin by. */
export const meta = {
  /** The prefix of its rules. */
  name: "ignite-logging",
};

/** The rules, by their names. */
export const rules: Record<RuleName, Rule> = {
  "constant-template": constantTemplate,
  "arguments-match": argumentsMatch,
  "no-foreign-calls": noForeignCalls,
  "no-spare-text": noSpareText,
};

/** Ready-made entries for `eslint.config.js`. */
export const configs: {
  /** Turns every rule on: `no-spare-text` as a warning, and the others as errors. */
  recommended: FlatConfig;
} = {
  recommended: {
    name: "ignite-logging/recommended",
    plugins: {},
    rules: Object.fromEntries(
      Object.keys(rules).map((name) => [
        `${meta.name}/${name}`,
        name === "no-spare-text" ? "warn" : "error",
      ]),
    ),
  },
};

/** The ESLint plugin that checks log calls. */
const plugin = {
  /** What ESLint knows the plugin by. */
  meta,
  /** The rules, by their names. */
  rules,
  /** Ready-made entries for `eslint.config.js`. */
  configs,
};
configs.recommended.plugins[meta.name] = plugin;

export default plugin;
