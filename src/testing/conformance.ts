import type { Level } from "../contract.js";
import { LEVELS, rankOf } from "../contract.js";
import { copyJson } from "../value/json-text.js";
import { expectSame, Mismatch, Trial, type Written } from "./trial.js";

export interface Check {
  name: string;
  explanation: string;
  run(trial: Trial): Promise<void> | void;
}

const messageOf = (written: Written | undefined) => written?.msg ?? written?.message;

/** Names that stand for a level where the output has no such level of its own. */
const OTHER_NAMES: Partial<Record<Level, string[]>> = {
  trace: ["silly", "debug"],
  warn: ["warning"],
};

function meansLevel(label: unknown, level: Level): boolean {
  if (typeof label !== "string") return label === rankOf(level) * 10 + 10;
  return [level, ...(OTHER_NAMES[level] ?? [])].includes(label.toLowerCase());
}

/** Keys that some output takes for its own, or for an instruction. */
const AWKWARD_KEYS = `level time msg message logger err pid hostname name timestamp splat exception
  method headers socket constructor toString __proto__`.split(/\s+/);

export const CHECKS: readonly Check[] = [
  {
    name: "gate",
    explanation: "isEnabled returns a boolean, writes nothing, and is true for error.",
    async run(trial) {
      for (const level of LEVELS) {
        expectSame(
          `the type of isEnabled("${level}")`,
          typeof trial.backend.isEnabled(level),
          "boolean",
        );
      }
      expectSame('isEnabled("error")', trial.backend.isEnabled("error"), true);
      expectSame("the number of entries", (await trial.write([])).length, 0);
    },
  },
  {
    name: "message",
    explanation: "The filled-in message is written unchanged under msg or message, on one line.",
    async run(trial) {
      const record = trial.record("Got {} [n={}]", '100%s /caf%c3%a9 {} "\\ é😀\nnext', 1);
      expectSame("the message", messageOf(await trial.writeOne(record)), record.message);
    },
  },
  {
    name: "logger",
    explanation: "Each backend writes its own name under logger.",
    async run(trial) {
      const other = trial.backendFor("conformance.other");
      await trial.write([trial.record("First")]);
      const second = { ...trial.record("Second"), logger: "conformance.other" };
      const names = (await trial.write([second], other)).map((written) => written.logger);
      expectSame("the list of names", names, [Trial.LOGGER, second.logger]);
    },
  },
  {
    name: "levels",
    explanation:
      "log writes every level, by name or pino's number, without asking isEnabled again. " +
      "An output that must drop a level says so in whyClosed.",
    async run(trial) {
      const levels = trial.writableLevels;
      const written = await trial.write(levels.map((level) => ({ ...trial.record(level), level })));
      expectSame("the list of levels written", written.map(messageOf), levels);
      levels.forEach((level, index) => {
        const label = written[index]?.level;
        if (!meansLevel(label, level)) throw new Mismatch(`${level} is written as ${label}`);
      });
    },
  },
  {
    name: "fields",
    explanation: "Fields are written at the top level, with their types and nesting.",
    async run(trial) {
      const fields = {
        text: "a",
        empty: "",
        zero: 0,
        no: false,
        none: null,
        deep: { numbers: [1, 2], objects: [{ in: 1 }, {}] },
      };
      const written = await trial.writeOne(trial.record("Fields", fields));
      for (const [key, value] of Object.entries(fields)) expectSame(key, written[key], value);
    },
  },
  {
    name: "taken keys",
    explanation: "A field whose key the output takes gets _ appended. It is never lost or doubled.",
    async run(trial) {
      const given = AWKWARD_KEYS.map((key) => [key, key === "exception" || `the ${key}`] as const);
      const written = await trial.writeOne(trial.record("Keys", Object.fromEntries(given)));
      expectSame("the message", messageOf(written), "Keys");
      for (const [key, value] of given) {
        const isKept = [key, `${key}_`, `${key}__`].some((name) => written[name] === value);
        if (!isKept) throw new Mismatch(`the field ${key} is lost`);
      }
    },
  },
  {
    name: "error",
    explanation: "errorData is written unchanged under err, and err is absent without an error.",
    async run(trial) {
      const cause = new AggregateError([new RangeError("member")], "inner");
      const error = Object.assign(new TypeError("outer", { cause }), { status: 7 });
      const record = trial.record("Failed", error);
      const expected = copyJson({ ...record.errorData });
      const [failed, plain] = await trial.write([record, trial.record("Fine")]);
      expectSame("err", failed?.err, expected);
      expectSame("err of a record with no error", plain?.err, undefined);
    },
  },
  {
    name: "isolation",
    explanation: "A record is not changed, and nothing of it shows in the next one.",
    async run(trial) {
      const record = trial.record("First [only={}]", { here: 1 }, new Error("boom"));
      const before = copyJson({ ...record, error: undefined });
      const [, next] = await trial.write([record, trial.record("Second")]);
      expectSame("the record after log", copyJson({ ...record, error: undefined }), before);
      expectSame("the first record's field in the second", next?.only, undefined);
    },
  },
  {
    name: "flush",
    explanation: "After flush every earlier record is written, in order, and logging may go on.",
    async run(trial) {
      const messages = Array.from({ length: 1000 }, (_, index) => `Record ${index}`);
      for (const end of [500, 1000]) {
        const batch = messages.slice(end - 500, end).map((message) => trial.record(message));
        const written = await trial.write(batch);
        expectSame("the number of entries", written.length, end);
        written.forEach((entry, index) => {
          expectSame(`entry ${index}`, messageOf(entry), messages[index]);
        });
      }
    },
  },
];
