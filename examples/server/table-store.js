import { Loggers } from "ignite-logging";
import { ErrorGroup, IgniteError } from "ignite-logging/errors";

const LOG = Loggers.forName("server.table");

export const TABLE_EXISTS = new ErrorGroup("TBL", 2).code(1);

export class TableStore {
  #names = new Set();

  /** @param {string} name */
  create(name) {
    if (this.#names.has(name)) throw new IgniteError(TABLE_EXISTS, `Table exists [name=${name}]`);
    this.#names.add(name);
    LOG.info("Table was created [tableName={}, tables={}]", name, this.#names.size);
  }
}
