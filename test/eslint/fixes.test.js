// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these texts are source code
import { join } from "node:path";
import { format } from "node:util";
import fc from "fast-check";
import pino from "pino";
import { expect, test } from "vitest";
import winston from "winston";
import { inMemory, sink, winstonInto } from "../support/backends.js";
import { compile } from "../support/compile.js";
import { LINTERS, lint } from "../support/lint.js";
import { ROOT } from "../support/processes.js";

const [, linter] = LINTERS.at(-1);
const AWKWARD = ["{}", "<>", "\\", " ", "a", "'", '"', "`", "$", '{"b":{}}', "k="];
const text = fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 3 });
const values = fc.record({ a: text, b: text, n: fc.oneof(fc.integer(), fc.constant(0.25)) });
const fields = fc.constantFrom("{ id: n }", "{ id: n, k: a }");
const inTemplate = (words) => words.replace(/[\\`$]/g, "\\$&");

const interpolated = fc
  .tuple(text, fc.constantFrom("a", "n", "JSON.stringify({ a, c: {} })"), text, fc.boolean())
  .map(([start, value, end, isTemplate]) =>
    isTemplate
      ? `\`${inTemplate(start)}\${${value}}${inTemplate(end)}\``
      : `${JSON.stringify(start)} + ${value} + ${JSON.stringify(end)}`,
  );
const printf = fc
  .tuple(
    fc.array(
      fc.tuple(
        text,
        fc.constantFrom(["%s", "a"], ["%s", "n"], ["%d", "n"], ["%j", "b"], ["%i", "n"]),
      ),
      { minLength: 1, maxLength: 2 },
    ),
    text,
    fc.constantFrom("", " %%"),
  )
  .map(([parts, end, percent]) => {
    const pattern = parts.map(([start, [directive]]) => start + directive).join("") + end + percent;
    return [JSON.stringify(pattern), ...parts.map(([, [, name]]) => name)].join(", ");
  });

const OLD_LOGGERS = {
  pino: {
    create: (stream) => pino({ base: null, timestamp: false }, stream),
    calls: fc.oneof(
      printf.map((args) => `log.info(${args})`),
      fc
        .tuple(fields, fc.oneof(printf, interpolated))
        .map((args) => `log.info(${args.join(", ")})`),
    ),
  },
  winston: {
    create: (stream) =>
      winstonInto(stream, {
        level: "silly",
        format: winston.format.combine(winston.format.splat(), winston.format.json()),
      }),
    calls: fc
      .tuple(
        fc.constantFrom("info(", "verbose(", "silly(", 'log("http", '),
        fc.oneof(
          printf,
          fc.tuple(fc.oneof(printf, interpolated), fields).map((args) => args.join(", ")),
        ),
      )
      .map(([method, args]) => `log.${method}${args})`),
  },
};

const play = (code, log, { a, b, n }) => new Function("log", "a", "b", "n", code)(log, a, b, n);

test.for(Object.entries(OLD_LOGGERS))(
  "a call that is fixed or not reported writes what bare %s did",
  ([, { create, calls }]) => {
    let fixed = 0;
    fc.assert(
      fc.property(calls, values, (code, given) => {
        const { output, left } = lint(linter, code);
        if (left.length) return;
        if (output !== code) fixed++;
        const { stream, entries } = sink();
        play(code, create(stream), given);
        const { level, msg, message = msg, ...old } = entries()[0];
        const { log, records } = inMemory();
        play(output, log, given);
        expect(records[0].message).toBe(message);
        expect(records[0].fields).toMatchObject(old);
      }),
      { seed: 18, numRuns: 800 },
    );
    expect(fixed).toBeGreaterThan(150);
  },
);

const amongPrintf = fc
  .tuple(
    fc.array(fc.constantFrom("a", "n", "err", "new Error(a)", "{ id: 7 }"), {
      minLength: 1,
      maxLength: 3,
    }),
    fc.subarray(["{ zone: 8 }", "last"]),
  )
  .map(([filling, extra]) => ({ filling, extra }));

test("errors and fields among printf's arguments stay where they were", () => {
  const given = { a: "text", n: 5, err: new Error("first"), last: new Error("last") };
  const evaluate = (code, log) =>
    new Function("log", ...Object.keys(given), code)(log, ...Object.values(given));
  const counts = { fixed: 0, left: 0 };
  fc.assert(
    fc.property(amongPrintf, ({ filling, extra }) => {
      const pattern = filling.map((_, i) => `(${i} %s)`).join("");
      const { output, left } = lint(linter, `log.error("${pattern}", ${[...filling, ...extra]})`);
      counts[left.some(({ messageId }) => messageId === "printf") ? "left" : "fixed"]++;
      if (output.includes("%s")) return;
      const { log, records } = inMemory();
      evaluate(output, log);
      const shown = evaluate(`return [${filling}]`).map((value) =>
        value.id ? JSON.stringify(value) : `${value}`,
      );
      expect(records[0].message).toBe(shown.map((each, i) => `(${i} ${each})`).join(""));
      if (extra.includes("{ zone: 8 }")) expect(records[0].fields.zone).toBe(8);
      if (extra.includes("last")) expect(records[0].error).toBe(given.last);
    }),
    { seed: 27, numRuns: 300 },
  );
  expect([counts.fixed > 150, counts.left > 30]).toEqual([true, true]);
});

test("a call with extra text that is fixed writes what a console did", () => {
  const word = text.filter((each) => !/\{\}|<>| $/.test(each));
  const extra = fc.oneof(text, fc.integer());
  fc.assert(
    fc.property(word, fc.array(extra, { minLength: 1, maxLength: 3 }), (first, rest) => {
      const { output, left } = lint(
        linter,
        `log.info(${JSON.stringify([first, ...rest]).slice(1, -1)})`,
      );
      const { log, records } = inMemory();
      play(output, log, {});
      expect([left, records[0].message]).toEqual([[], format(first, ...rest)]);
    }),
    { seed: 27, numRuns: 200 },
  );
});

test("what compiled before the fixes compiles after them", () => {
  const texts = [
    "`${user.name}`",
    "`${job.owner.name}`",
    "`${late.length}`",
    "`${this.job.id}`",
    '"n" + job.count',
    "`${job.count + 1}`",
    "`${label(job.owner)}`",
    "`${String(job.owner.name)}`",
    "`${await later}`",
    "error.stack",
    "error.message",
    "`${e.message}`",
    "`${unset}`",
  ];
  const calls = texts.flatMap((each) =>
    ["{ id: 7 }", "e", "meta"].map((last) => `log.warn(${each}, ${last});`),
  );
  const code = `import type { IgniteLogger } from "ignite-logging";
    interface Job { id: number; count?: number; owner?: { name: string } }
    declare function label(owner: { name: string }): string;
    export class Worker {
      job?: Job;
      async run(log: IgniteLogger, job: Job, error: Error, later: Promise<string>, meta: object, user?: { name: string }) {
        let late: string | undefined = job.owner?.name;
        let unset;
        unset = 1;
        try {} catch (e) {
          if (!user || !job.owner || !job.count || !late || !this.job || !(e instanceof Error)) return;
          ${calls.join("\n")}
          log.info("%s <> %d", user.name, 7);
        }
        late = undefined;
      }
    }`;
  const { output } = lint(linter, code, "a.ts", []);
  const changed = calls.filter((call) => !output.includes(call));
  expect(changed.length).toBeGreaterThan(20);
  expect(
    compile(
      [],
      new Map([
        [join(ROOT, "before.ts"), code],
        [join(ROOT, "after.ts"), output],
      ]),
    ),
  ).toBe("");
});
