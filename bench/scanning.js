import { COMMON_SECRETS, Loggers, withRedaction } from "ignite-logging";
import { median } from "./statistics.js";

/** A start, and what is repeated after it. Each keeps one of the scanner's searches going. */
const TEXTS = [
  ["", "passwor"],
  ["", "password "],
  ["", "password.a"],
  ["", "token=& "],
  ["", "token=a "],
  ["", "@://a:"],
  ["", "://a:b/"],
  ["", "api_-_-:"],
  ["token=a api", "_"],
  ["", "a.b.c="],
  ["@://a:", "b"],
  ["token=", ",a"],
  ["token: ", ", a"],
  ['"token":"', "\\\\"],
  ['"token":', '["'],
];

/** Milliseconds for a call with such a text as its message, at two lengths. */
export function measureScanning() {
  const nowhere = () => ({ isEnabled: () => true, log() {} });
  const log = Loggers.forName("a", withRedaction(nowhere, COMMON_SECRETS));
  function time(text) {
    const start = performance.now();
    log.info(text);
    return performance.now() - start;
  }
  return TEXTS.map(([start, unit]) => {
    const times = [1 << 18, 1 << 20].map((length) => {
      const text = start.padEnd(length, unit);
      return median(Array.from({ length: 5 }, () => time(text))).toFixed(1);
    });
    return [`${start && `\`${start}\`, then `}\`${unit}\``, ...times];
  });
}
