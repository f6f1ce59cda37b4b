// Many call sites, each compiled by itself so that it has its own literals, as in a real program.
import { amount, table } from "./values.js";

const LOGGER_NAMES = Array.from({ length: 50 }, (_, n) => `bench.part${n}`);
const NOUNS = `user order table node job invoice session cart shard tenant
  device report queue region batch upload account route lease index`.split(/\s+/);
const TRAITS = "Id Name Count State Size Owner Age Zone Kind Rank".split(" ");
const KEYS = NOUNS.flatMap((noun) => TRAITS.map((trait) => noun + trait));

/** `source(n)` is the body of site `n`, which may use `log`, `name`, a text `t` and a number `i`. */
export function manySites(count, makeLogger, source) {
  const loggers = LOGGER_NAMES.map(makeLogger);
  const sites = Array.from(
    { length: count },
    (_, n) => new Function("log", "name", "t", "i", source(n)),
  );
  return (i) => sites[i % count](loggers[i % 50], loggerOf(i), table(i), amount(i));
}

export const loggerOf = (i) => LOGGER_NAMES[i % 50];
export const textOf = (site) => `Step ${site} is done`;
export const anchorKeysOf = (site) => [`table${site % 20}`, `count${site % 7}`];

/** Eight of the 200 keys, in an order of the site's own. */
function keysOf(site) {
  const keys = new Set();
  for (let seed = site + 1; keys.size < 8; ) {
    seed = (seed * 48_271) % 2_147_483_647;
    keys.add(KEYS[seed % KEYS.length]);
  }
  return [...keys];
}

const VALUES = ["t", "i", '"active"', "true", "i + 1", '"eu-west-1"', "200", '"worker-7"'];

/** The source of the site's eight fields: four texts, three numbers and a boolean. */
export const literalOf = (site) =>
  `{ ${keysOf(site).map((key, index) => `${key}: ${VALUES[index]}`)} }`;

export const fieldsOf = (site, i) =>
  new Function("t", "i", `return ${literalOf(site)}`)(table(i), amount(i));

/** Sites with two placeholders. `source` gets the start of the sentence and the two keys. */
export const templateSites = (count, makeLogger, source) =>
  manySites(count, makeLogger, (site) => source(textOf(site), ...anchorKeysOf(site)));
