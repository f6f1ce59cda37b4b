import { Loggers } from "ignite-logging";
import { factoryFor } from "ignite-logging/any";

/** @typedef {import("ignite-logging").LoggerFactoryLike} Factory */

export class Client {
  #url;
  #log;

  static builder() {
    return new ClientBuilder();
  }

  /**
   * @param {string} url
   * @param {Factory} [loggerFactory]
   */
  constructor(url, loggerFactory) {
    this.#url = url;
    // Per instance, never static: each client may have a backend of its own.
    this.#log = Loggers.forName("client", loggerFactory).with({ server: url });
  }

  /** @param {string} name */
  async createTable(name) {
    const response = await fetch(`${this.#url}/${name}`, { method: "PUT" });
    await response.text();
    this.#log.debug("Server answered [tableName={}, status={}]", name, response.status);
    return response.ok;
  }
}

class ClientBuilder {
  #url = "";
  /** @type {Factory | undefined} */
  #loggerFactory;

  /** @param {string} url */
  address(url) {
    this.#url = url;
    return this;
  }

  /** @param {Factory} factory */
  loggerFactory(factory) {
    this.#loggerFactory = factory;
    return this;
  }

  /** @param {import("ignite-logging/any").AnyLogger} logger */
  logger(logger) {
    return this.loggerFactory(factoryFor(logger));
  }

  build() {
    return new Client(this.#url, this.#loggerFactory);
  }
}
