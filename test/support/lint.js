import typeScript from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { Linter as Linter9 } from "eslint-9";
import logging from "ignite-logging/eslint";

export const LINTERS = Object.entries({ "ESLint 9": new Linter9(), "ESLint 10": new Linter() });

/** The problems before the fixes, and the code after them. `log` and `this.logger` are listed. */
export function lint(linter, code, filename = "a.js", loggers = ["log", "this.logger"]) {
  const config = [
    logging.configs.recommended,
    { settings: { "ignite-logging": { loggers } } },
    { files: ["**/*.ts"], languageOptions: { parser: typeScript } },
  ];
  const problems = linter.verify(code, config, filename);
  const { output, messages } = linter.verifyAndFix(code, config, filename);
  const broken = [...problems, ...messages].find(({ fatal }) => fatal);
  if (broken) throw new Error(`${broken.message} in ${output}`);
  return { problems, output, left: messages };
}
