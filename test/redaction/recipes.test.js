// The recipes of docs/redaction.md, for what the default cannot know.
import { drizzle } from "drizzle-orm/pg-proxy";
import { sql } from "drizzle-orm/sql";
import express from "express";
import { logRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import mysql from "mysql2";
import pg from "pg";
import { DatabaseError, UniqueConstraintError, ValidationErrorItem } from "sequelize";
import { expect, test } from "vitest";
import { underSetUp } from "../support/backends.js";
import { read } from "../support/manual.js";
import { serve } from "../support/servers.js";

const page = read("docs/redaction.md");
/** The argument of a call in the page's section. */
function argumentIn(section, callee) {
  const [, source] = new RegExp(`^#+ ${section}$.*?${callee}\\((\\{.*?\\})\\)+;`, "ms").exec(page);
  return new Function(`return ${source}`)();
}

const S = ["s3", "cret"].join("");
const fromDriver = () => Object.assign(new Error("refused"), { sql: "insert $1", parameters: [S] });

const DATABASE_ERRORS = Object.entries({
  Sequelize: () => new DatabaseError(fromDriver()),
  "Sequelize, a duplicate": () =>
    new UniqueConstraintError({
      parent: fromDriver(),
      fields: { code: S },
      errors: [new ValidationErrorItem("code must be unique", "unique violation", "code", S)],
    }),
  Drizzle: () =>
    drizzle(() => Promise.reject(new Error("refused")))
      .execute(sql`insert into a values (${S})`)
      .catch((error) => error),
  pg: () =>
    Object.assign(new pg.DatabaseError("refused", 1, "error"), {
      detail: `Key (code)=(${S}) already exists.`,
    }),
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

test.for(DATABASE_ERRORS)("the values in an error of %s", async ([, make], context) => {
  const error = await make(context);
  expect(underSetUp()("Failed", error).everything).toContain(S);
  const { everything } = underSetUp(argumentIn("Database errors", "setUpLogging"))("Failed", error);
  expect(everything).toContain("refused");
  expect(everything).not.toContain(S);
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
