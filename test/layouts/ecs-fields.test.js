import { createRequire } from "node:module";
import fc from "fast-check";
import { consoleFactory, Loggers } from "ignite-logging";
import { LogContext } from "ignite-logging/context";
import { logFetchRequests } from "ignite-logging/http";
import { ecsLayout } from "ignite-logging/layouts";
import { expect, test } from "vitest";
import { recordOf, sink } from "../support/backends.js";

const { EcsFlat } = createRequire(import.meta.url)("@elastic/ecs");
const KINDS = { object: "object", nested: "object", flattened: "object", boolean: "boolean" };
const kindOf = (type) =>
  KINDS[type] ?? (/long|integer|float|double/.test(type) ? "number" : "string");
const startsOf = (path) => [...path.matchAll(/\./g)].map(({ index }) => path.slice(0, index));
const SCHEMA = Object.entries(EcsFlat).flatMap(([path, { type }]) => [
  ...startsOf(path).map((start) => [start, "object"]),
  [path, kindOf(type)],
]);

/** Why an index with ECS's mappings would refuse these entries. A new key keeps its first type. */
function refusals(entries) {
  const mapped = new Map(SCHEMA);
  const found = [];
  function claim(path, kind) {
    const known = mapped.get(path) ?? kind;
    mapped.set(path, known);
    // A keyword takes any primitive.
    if (known !== kind && (known !== "string" || kind === "object")) found.push(`${path}: ${kind}`);
  }
  function visit(path, value) {
    if (Array.isArray(value)) for (const item of value) visit(path, item);
    else if (value !== null) {
      for (const start of startsOf(path)) claim(start, "object");
      claim(path, typeof value);
      if (typeof value === "object") visitMembers(`${path}.`, value);
    }
  }
  function visitMembers(prefix, object) {
    for (const [key, value] of Object.entries(object)) {
      if (key.split(".").some((part) => !part.trim())) found.push(`the key "${key}"`);
      visit(prefix + key, value);
    }
  }
  for (const entry of entries) visitMembers("", entry);
  return found;
}

function setUp() {
  const { stream, entries } = sink();
  const factory = consoleFactory({ format: ecsLayout({ service: "shop" }), destination: stream });
  return { entries, log: Loggers.forName("a", factory) };
}

test("the check refuses what Elasticsearch would", () => {
  const entries = [
    { user: "ann", "...": 1, a: 1 },
    { a: "x", "a.b": 1 },
  ];
  expect(refusals(entries)).toEqual(["user: string", 'the key "..."', "a: string", "a: object"]);
});

test("every name that ECS defines as an object makes way for text, and stays for an object", () => {
  const { log, entries } = setUp();
  const names = SCHEMA.filter(([path, kind]) => !path.includes(".") && kind === "object");
  const fields = Object.fromEntries(names.map(([name]) => [name, "text"]));
  log.info("Hi", fields);
  log.info("Hi [user.id={}]", "u1", { file: { name: "a.csv" }, tags: { a: 1 } });
  expect(Object.keys(fields).length).toBeGreaterThan(40);
  for (const name of Object.keys(fields)) expect(entries()[0][`${name}_`]).toBe("text");
  expect(entries()[1]).toMatchObject({ "user.id": "u1", file: { name: "a.csv" }, tags_: { a: 1 } });
  expect(refusals(entries())).toEqual([]);
});

test("errors, spare arguments, markers and access records keep one type for each key", async () => {
  const { log, entries } = setUp();
  const causes = [7, "text", new Error("inner", { cause: "deep" }), { status: 1 }, ["a", {}], null];
  const options = { logger: log };
  for (const cause of causes) {
    const error = Object.assign(new AggregateError([cause], "boom", { cause }), { code: cause });
    log.error("Failed", error, cause);
    for (const thrown of [error, cause]) {
      const handler = logFetchRequests(() => Promise.reject(thrown), new LogContext(), options);
      await handler(new Request("http://127.0.0.1/")).catch(() => {});
    }
  }
  log.info("Large", { list: [1] });
  log.info("Large", { list: Array(30_000).fill(1), map: { ...Array(30_000).fill(1) } });
  expect(refusals(entries())).toEqual([]);
  expect(entries()[3].err.cause).toEqual({ message: "text" });
});

test("no keys or values make one record that contradicts itself", () => {
  const key = fc.constantFrom(
    ..."a,b,a.b,c..d,.,, ,user,message.id,log.level.x,tags,labels".split(","),
  );
  const leaf = fc.oneof(
    fc.string(),
    fc.nat(),
    fc.array(fc.oneof(fc.nat(), fc.constant("[Circular]"))),
  );
  fc.assert(
    fc.property(
      fc.dictionary(key, fc.oneof(leaf, fc.dictionary(fc.constantFrom("x", "x.y", "."), leaf))),
      (fields) => {
        const { log, entries } = setUp();
        log.info("Hi", fields);
        expect(refusals(entries())).toEqual([]);
        expect(Object.keys(entries()[0])).toHaveLength(Object.keys(fields).length + 6);
      },
    ),
    { seed: 16, numRuns: 500 },
  );
});

test("the index's own keys are renamed, and a list of several types becomes text", () => {
  const fields = {
    _id: "a",
    user: { _id: "b" },
    params: [1, "a"],
    rows: [{ id: 1 }, { id: "a" }],
    ids: [1, null],
  };
  expect(JSON.parse(ecsLayout()(recordOf("Saved", fields)))).toMatchObject({
    ...{ _id_: "a", user: { _id: "b" }, ids: [1, null] },
    ...{ params_: ["1", "a"], rows_: ['{"id":1}', '{"id":"a"}'] },
  });
});
