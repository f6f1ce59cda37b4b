// The quick paths for primitives, each against the general one.
import fc from "fast-check";
import { lazy } from "ignite-logging";
import { beforeEach, expect, test, vi } from "vitest";
import { recordOf } from "../support/backends.js";
import { sampleOrAll } from "../support/long-runs.js";
import { run } from "../support/processes.js";

beforeEach(() => {
  vi.spyOn(Date, "now").mockReturnValue(1_700_000_000_000);
});

const piece = fc.constantFrom(
  "a=",
  " b=",
  "token=",
  'c="',
  ", ",
  "]",
  "]: ",
  " ",
  "=x",
  "@h",
  "word=",
  '", ',
);
const word = fc.constantFrom(
  "pass",
  "password",
  "token: x",
  "x://u:pw",
  "=1",
  "plain",
  "a\n",
  7,
  1.5,
  true,
);
const call = fc
  .tuple(fc.array(fc.tuple(piece, piece, word), { minLength: 1, maxLength: 3 }), piece)
  .map(([parts, end]) => [
    parts.map(([first, second]) => `${first}${second}{}`).join("") + end,
    ...parts.map(([, , value]) => value),
  ]);

test("primitives give the record that the same values give when they are lazy", () => {
  const ending = fc.constantFrom([], [new Error("x")], [{ a: { b: 1 }, msg: 2 }]);
  const property = fc.property(call, ending, ([template, ...primitives], last) => {
    const values = [...primitives, ...last];
    const general = recordOf(template, ...values.map((value) => lazy(() => value)));
    expect(JSON.stringify(recordOf(template, ...values))).toBe(JSON.stringify(general));
  });
  fc.assert(property, { seed: 19, numRuns: sampleOrAll(150, 500) });
});

test("the default that nobody has set writes the JSON of consoleFactory", async () => {
  const { stderr } = await run(
    `Date.now = () => 5;
    const error = new Error("x", { cause: 1 });
    for (const log of [Loggers.forName('a"b'), Loggers.forName('a"b', consoleFactory())])
      log.warn('Say "{}" [n={}]', "\\n", 1.5, { 7: [{}], toJSON_: null, msg: "é" }, error);`,
    { env: { IGNITE_LOG_FORMAT: "json" } },
  );
  const [first, second] = stderr.split("\n");
  expect(JSON.parse(first)).toMatchObject({ level: 40, n: 1.5, msg_: "é", err: { cause: 1 } });
  expect(first).toBe(second);
});
