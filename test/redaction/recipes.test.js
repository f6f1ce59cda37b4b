// The recipes of docs/redaction.md, for what the default cannot know.
import { drizzle } from "drizzle-orm/node-postgres";
import { sql } from "drizzle-orm/sql";
import express from "express";
import { logRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import mysql from "mysql2";
import { DataTypes, Sequelize } from "sequelize";
import { expect, test } from "vitest";
import { underSetUp } from "../support/backends.js";
import { read } from "../support/manual.js";
import { postgresWith } from "../support/postgres.js";
import { serve } from "../support/servers.js";

const page = read("docs/redaction.md");
/** The argument of a call in the page's section. */
function argumentIn(section, callee) {
  const [, source] = new RegExp(`^#+ ${section}$.*?${callee}\\((\\{.*?\\})\\)+;`, "ms").exec(page);
  return new Function(`return ${source}`)();
}

const S = ["s3", "cret"].join("");

const DATABASE_ERRORS = Object.entries({
  async pg(context) {
    const { client } = await postgresWith(S, context);
    return client.query("insert into vouchers values ($1)", [S]).catch((error) => error);
  },
  async Sequelize(context) {
    const { port } = await postgresWith(S, context);
    const url = `postgres://postgres@127.0.0.1:${port}/postgres`;
    const sequelize = new Sequelize(url, { logging: false, databaseVersion: "16.0.0" });
    context.onTestFinished(() => sequelize.close());
    const code = { type: DataTypes.TEXT, primaryKey: true };
    const Voucher = sequelize.define("voucher", { code }, { timestamps: false });
    return Voucher.create({ code: S }).catch((error) => error);
  },
  async Drizzle(context) {
    const { client } = await postgresWith(S, context);
    return drizzle(client)
      .execute(sql`insert into vouchers values (${S})`)
      .catch((error) => error);
  },
  async mysql2(context) {
    const server = mysql.createServer((peer) => {
      peer.serverHandshake({
        protocolVersion: 10,
        serverVersion: "8",
        connectionId: 1,
        statusFlags: 2,
        characterSet: 8,
        capabilityFlags: 0xffffff ^ 0x820,
      });
      peer
        .on("query", () => peer.writeError({ code: 1064, message: "refused" }))
        .on("error", () => {});
    });
    const { port } = await serve(context, server._server);
    const client = mysql.createConnection({ host: "127.0.0.1", port }).on("error", () => {});
    context.onTestFinished(() => client.destroy());
    return client
      .promise()
      .query("insert into a values (?)", [S])
      .catch((error) => error);
  },
});

test.for(DATABASE_ERRORS)("the values in an error of %s", async ([library, make], context) => {
  const error = await make(context);
  expect(underSetUp()("Failed", error).everything).toContain(S);
  const [row] = new RegExp(`^\\| ${library}\\b.*`, "m").exec(page);
  const ownKeys = [...row.matchAll(/`(\w+)`/g)].map(([, key]) => key);
  for (const options of [argumentIn("Database errors", "setUpLogging"), { secrets: ownKeys }]) {
    const { everything } = underSetUp(options)("Failed", error);
    expect(everything).toMatch(/refused|must be unique|duplicate key/);
    expect(everything).not.toContain(S);
  }
});

test("a token in a path that no route takes", async (context) => {
  const paths = [];
  for (const options of [undefined, argumentIn("Tokens in paths", "logRequests")]) {
    const logs = new MemoryLoggerFactory();
    setUpLogging({ output: logs });
    const app = express().use(logRequests(options));
    app.post("/reset/:token", (_request, response) => response.end());
    await fetch(`${(await serve(context, app)).url}/reset/${S}?a=1`);
    paths.push((await logs.waitFor({ logger: "http" })).fields.path);
  }
  expect(paths).toEqual([`/reset/${S}`, "/reset/:token"]);
});
