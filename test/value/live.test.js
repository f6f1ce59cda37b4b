import { EventEmitter, once } from "node:events";
import http from "node:http";
import net from "node:net";
import { PassThrough } from "node:stream";
import { MessageChannel } from "node:worker_threads";
import { withRedaction } from "ignite-logging";
import Redis from "ioredis";
import knex from "knex";
import mongoose from "mongoose";
import mysql from "mysql2";
import pg from "pg";
import { DataTypes, Sequelize } from "sequelize";
import * as undici from "undici";
import { expect, test } from "vitest";
import WebSocket from "ws";
import { onEveryBackend, recordOf } from "../support/backends.js";
import { serve } from "../support/servers.js";

const fieldOf = (value) => recordOf("v={}", value).fields.v;
// None of these connects until it is asked to.
const LOGIN = { host: "127.0.0.1", port: 1, user: "app", password: "s3cret", database: "orders" };

test.for([
  ["Socket", () => new net.Socket()],
  ["Server", () => http.createServer()],
  ["Agent", () => new http.Agent()],
  ["Agent", () => new undici.Agent()],
  ["PassThrough", () => new PassThrough()],
  ["ReadableStream", () => new ReadableStream()],
  ["Timeout", () => setTimeout(() => {}, 0)],
  ["Immediate", () => setImmediate(() => {})],
  ["EventTarget", () => new MessageChannel().port1],
  ["process", () => process],
  ["Client", () => new pg.Client(LOGIN)],
  ["BoundPool", () => new pg.Pool(LOGIN)],
  ["Pool", () => mysql.createPool(LOGIN)],
  ["PromisePool", () => mysql.createPool(LOGIN).promise()],
  ["EventEmitter", () => new Redis({ ...LOGIN, lazyConnect: true })],
  ["Sequelize", () => new Sequelize({ ...LOGIN, dialect: "postgres" })],
  ["Client_PG", () => knex({ client: "pg", connection: LOGIN }).client],
  ["MongoClient", () => new mongoose.mongo.MongoClient("mongodb://app:s3cret@127.0.0.1:1")],
  ["NativeConnection", () => mongoose.createConnection()],
])("a %s is a marker wherever it is", ([name, make]) => {
  const handle = make();
  const error = Object.assign(new Error("boom"), { handle });
  const { fields, message, errorData } = recordOf("{}", handle, { in: [{ handle }] }, error);
  const marker = `[${name}]`;
  expect([message, fields.in[0].handle, errorData.handle]).toEqual([marker, marker, marker]);
});

test("an emitter of the application's own is no handle", () => {
  class Job extends EventEmitter {
    id = 7;
  }
  expect(fieldOf(new Job()).id).toBe(7);
});

test("an object with nothing to show gives its class's name", () => {
  class Vault {
    #key = 1;
    open = undefined;
    has = () => this.#key;
  }
  const vault = new Vault();
  delete vault.has;
  expect([fieldOf(vault), fieldOf({}), fieldOf(Object.create(null))]).toEqual(["[Vault]", {}, {}]);
});

test("a Mongoose document shows what its toJSON allows, and that is redacted", () => {
  const transform = (_, { hash, ...shown }) => shown;
  const schema = new mongoose.Schema(
    { name: String, hash: String, password: String },
    { _id: false, toJSON: { transform } },
  );
  const user = new mongoose.Document({ name: "ann", hash: "s3cret", password: "s3cret" }, schema);
  expect(`${user}`).toContain("s3cret");
  const act = (log) => log.info("Saved {} [user={}, all={}]", user, user, [user]);
  for (const text of onEveryBackend(act, (factory) => withRedaction(factory, ["password"]))) {
    expect(text).toContain("ann");
    expect(text).not.toContain("s3cret");
  }
});

test.for([
  ["Order 7 (total: 5)", true],
  ["Order(7)", true],
  ["2026-12-20T10:00:00+01:00[Europe/Paris]", true],
  ['{"pin":1}', false],
  ["Card(pin=1)", false],
  ["Card {\n  pin: 1\n}", false],
  ["id=7, pin=1", false],
])("beside a toJSON, the toString %j is kept: %s", ([text, isKept]) => {
  const value = { toJSON: () => ({ id: 7 }), toString: () => text };
  expect(recordOf("{}", value).message).toBe(isKept ? text : '{"id":7}');
});

test("the validation errors of two ORMs are small and name the field", async () => {
  const sequelize = new Sequelize({ ...LOGIN, dialect: "postgres" });
  const User = sequelize.define("User", { email: { type: DataTypes.STRING, allowNull: false } });
  const Account = mongoose.model("Account", { email: { type: String, required: true } });
  for (const row of [User.build({}), new Account({})]) {
    const error = await row.validate().catch((thrown) => thrown);
    const text = JSON.stringify(recordOf("Failed", error).errorData);
    expect(text).toContain('"path":"email"');
    expect(text).not.toContain("s3cret");
    expect(text.length).toBeLessThan(8000);
  }
});

test.for([
  ["pg", (login) => new pg.Client(login).connect()],
  ["mysql2", (login) => mysql.createConnection(login).promise().connect()],
  ["Sequelize", (login) => new Sequelize({ ...login, dialect: "postgres" }).authenticate()],
  [
    "MongoDB",
    ({ port }) =>
      mongoose.mongo.MongoClient.connect(`mongodb://app:s3cret@127.0.0.1:${port}`, {
        serverSelectionTimeoutMS: 100,
      }),
  ],
])(
  "%s's error for a lost connection is small and has no password",
  async ([, connect], context) => {
    const { port } = await serve(
      context,
      net.createServer((socket) => socket.destroy()),
    );
    const error = await connect({ ...LOGIN, port }).catch((thrown) => thrown);
    const text = JSON.stringify(recordOf("Failed", error).errorData);
    expect(text).toContain(error.message);
    expect(text).not.toContain("s3cret");
    expect(text.length).toBeLessThan(8000);
  },
);

test("a ws ErrorEvent has its message and error", async (context) => {
  const { port } = await serve(context, (_, response) => response.writeHead(403).end());
  const socket = new WebSocket(`ws://127.0.0.1:${port}`);
  const event = await new Promise((resolve) => socket.addEventListener("error", resolve));
  const message = "Unexpected server response: 403";
  expect(fieldOf(event)).toMatchObject({
    type: "error",
    message,
    error: { type: "Error", message },
  });
  for (const text of onEveryBackend((log) => log.error("Socket failed", event))) {
    expect(text).toContain(message);
  }
});

test("another event has its type and detail", async () => {
  const target = new EventTarget();
  const heard = once(target, "moved");
  target.dispatchEvent(new CustomEvent("moved", { detail: { to: 1 } }));
  expect(fieldOf((await heard)[0])).toEqual({ type: "moved", detail: { to: 1 } });
});

test.runIf(globalThis.SuppressedError)("a native SuppressedError tells of both errors", () => {
  const error = new SuppressedError(new RangeError("closing"), new TypeError("working"), "both");
  for (const text of onEveryBackend((log) => log.error("Failed", error))) {
    expect(text).toMatch(/RangeError: closing.+at .+TypeError: working.+at /s);
  }
});

test("the SuppressedError that a compiler puts in its place does too", async () => {
  const { transform } = await import("esbuild");
  const source = `using file = { [Symbol.dispose]() { throw new RangeError("closing"); } };
    throw new TypeError("working");`;
  const { code } = await transform(`export default () => { ${source} }`, { target: "es2022" });
  const { default: work } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const error = await Promise.resolve()
    .then(work)
    .catch((thrown) => thrown);
  expect(recordOf("Failed", error).errorData).toMatchObject({
    error: { message: "closing" },
    suppressed: { message: "working" },
  });
});
