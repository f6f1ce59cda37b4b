import { argumentsMatch } from "./arguments-match.js";
import { constantTemplate } from "./constant-template.js";
import type { Rule } from "./log-call.js";
import { noForeignCalls } from "./no-foreign-calls.js";
import { noSpareText } from "./no-spare-text.js";

type RuleName = "constant-template" | "arguments-match" | "no-foreign-calls" | "no-spare-text";

interface Plugin {
  meta: { name: string };
  rules: Record<RuleName, Rule>;
}

interface FlatConfig {
  name: string;
  plugins: Record<string, Plugin>;
  rules: Record<string, "error" | "warn">;
}

export const meta = { name: "ignite-logging" };

export const rules: Record<RuleName, Rule> = {
  "constant-template": constantTemplate,
  "arguments-match": argumentsMatch,
  "no-foreign-calls": noForeignCalls,
  "no-spare-text": noSpareText,
};

export const configs: { recommended: FlatConfig } = {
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

const plugin = { meta, rules, configs };
configs.recommended.plugins[meta.name] = plugin;

export default plugin;
