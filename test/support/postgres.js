// Where the real clients of Postgres connect: a real server if `POSTGRES_PORT` names one on
// 127.0.0.1, as in .ci/check-postgres. Otherwise a stand-in that refuses every insert as a duplicate.
import { createServer } from "node:net";
import pg from "pg";
import { serve } from "./servers.js";

function message(type, body = "") {
  const head = Buffer.from(`${type}0000`);
  head.writeInt32BE(Buffer.byteLength(body) + 4, 1);
  return Buffer.concat([head, Buffer.from(body)]);
}

const READY = message("Z", "I");

function refusing(duplicate) {
  const parts = [
    "SERROR",
    "C23505",
    'Mduplicate key value violates unique constraint "vouchers_code_key"',
    `DKey (code)=(${duplicate}) already exists.`,
  ];
  return createServer((socket) => {
    socket.once("data", () => {
      socket.write(Buffer.concat([message("R", "\0\0\0\0"), READY]));
      socket.on("data", (bytes) => {
        if (bytes[0] === "X".charCodeAt(0)) return socket.end();
        const isInsert = /insert into/i.test(bytes);
        const answer = isInsert
          ? message("E", `${parts.join("\0")}\0\0`)
          : message("C", "SELECT 0\0");
        socket.write(Buffer.concat([answer, READY]));
      });
    });
  });
}

/** A client of a database whose table `vouchers` has this `code` already. */
export async function postgresWith(code, context) {
  const port = Number(process.env.POSTGRES_PORT) || (await serve(context, refusing(code))).port;
  const settings = { host: "127.0.0.1", port, user: "postgres", database: "postgres" };
  const client = new pg.Client(settings);
  await client.connect();
  context.onTestFinished(() => client.end());
  await client.query(`drop table if exists vouchers;
    create table vouchers as select '${code}'::text as code;
    alter table vouchers add unique (code)`);
  return { client, port };
}
