// Which keys are secret, and how strictly.
import { withoutColours } from "../value/colours.js";
import { SECRET_NAMES } from "../value/credentials.js";
import { stemOf } from "../value/keys.js";

/** The keys that nearly every application wants hidden, for `withRedaction`. */
export const COMMON_SECRETS: readonly string[] = /* @__PURE__ */ (() =>
  Object.freeze(SECRET_NAMES.split("|")))();

/** A key that the user has named hides any value. A common one lets some harmless values be. */
export type Secrecy = "named" | "common" | false;

/** An ending that tells which of several secrets this one is, as in `DB_PASSWORD_PROD`. */
const VARIANT =
  "PROD|PRODUCTION|STAGE|STAGING|DEV|DEVELOPMENT|TEST|QA|LIVE|LOCAL|OLD|NEW|PREVIOUS|PRIMARY|SECONDARY|REPLICA|B64|BASE64|V?\\d{1,2}";

/** How environment variables with a secret end. In lower case, such names are ordinary. */
export const VARIABLE_ENDING = /* @__PURE__ */ (() =>
  `(?:_(?:KEY|SALT|PASS|AUTH)|(?:PASSWORD|SECRET|TOKEN|_KEY|_SALT|_PASS|_AUTH)_(?:${VARIANT}))`)();
const VARIABLE = /* @__PURE__ */ (() => new RegExp(`^[A-Z\\d_]*${VARIABLE_ENDING}$`))();
const ERROR_CODE =
  /^(?:ER|ERR|ERROR|BAD|DUPLICATE|INVALID|MISSING|NO|UNKNOWN)_(?:\w+_)?(?:KEY|AUTH)$/;
/** Keys that are no secrets. A routing key is a paging service's credential, unless it names its broker. */
const OPEN_KEY = /* @__PURE__ */ (() =>
  new RegExp(
    `(?:^|_)(?:PUBLIC|PUBLISHABLE|SITE|CACHE|IDEMPOTENCY|FOREIGN|PARTITION|SORT)_KEY(?:_(?:${VARIANT}))?$|^(?:AMQP|RABBITMQ|RABBIT|MQ|QUEUE)_ROUTING_KEY$`,
  ))();

/** A page's cursor, or a measure of a language model. */
const OPEN_TOKEN =
  /^(?:(?:next|prev|previous)?page|next|(?:next)?continuation|pagination|timeto(?:first|last)|(?:time|ms|cost|price)per(?:input|output)?)token$/;

/** A star stands at either end of a name. A path such as `*.password` is a mistake. */
export function isValidKey(given: unknown): given is string {
  if (typeof given !== "string") return false;
  const key = given.replace(/^!/, "");
  return /^[^*]+$/.test(key) || (/^\*?[^*.[]+\*?$/.test(key) && !!bare(key));
}

/** A key without the characters that one with a star ignores. */
export const bare = (key: string) => key.replace(/[-_ *]/g, "");

const lastPartOf = (key: string) => stemOf(key.slice(key.lastIndexOf(".") + 1));

/** `db.password` and the renamed `password_` match `password`. `keys` are in lower case. */
function keyMatcher(keys: readonly string[]): (key: string) => boolean {
  const exact = keys.filter((key) => !key.includes("*"));
  const starred = keys
    .filter((key) => key.includes("*"))
    .map((key) => (key[0] === "*" ? "" : ".") + bare(key) + (key.endsWith("*") ? "" : "."));
  return (key) => {
    const lower = key.toLowerCase();
    const dotted = `.${stemOf(lower)}.`;
    const joined = dotted.replace(/[-_ ]/g, "");
    return (
      exact.some((secret) => lower === secret || dotted.includes(`.${secret}.`)) ||
      starred.some((secret) => joined.includes(secret))
    );
  };
}

export function isSecretVariable(key: string): boolean {
  const name = lastPartOf(key);
  return VARIABLE.test(name) && !ERROR_CODE.test(name) && !OPEN_KEY.test(name);
}

/** In upper case it is a variable, such as the `PAGE_TOKEN` that gives access to a Facebook page. */
export const isOpenToken = (key: string) =>
  key !== key.toUpperCase() && OPEN_TOKEN.test(bare(key.toLowerCase().replace(/^\w+\./, "")));

/** A list of keys in lower case, sorted by what each means. */
export class SecretKeys {
  /** Those of `COMMON_SECRETS`, if the list has them all. */
  readonly common: readonly string[];
  /** The rest, and a common one that was given again. */
  readonly named: readonly string[];
  readonly #exempt: readonly string[];
  readonly #matchesExempt: (key: string) => boolean;
  readonly #matchesNamed: (key: string) => boolean;
  readonly #matchesCommon: (key: string) => boolean;

  constructor(list: readonly string[]) {
    const keys = list.filter((key) => key[0] !== "!");
    const common = COMMON_SECRETS.map((key) => key.toLowerCase());
    this.common = common.every((key) => keys.includes(key)) ? common : [];
    this.named = keys.filter((key, i) => !this.common.includes(key) || keys.indexOf(key) < i);
    this.#exempt = list.filter((key) => key[0] === "!").map((key) => key.slice(1));
    this.#matchesExempt = keyMatcher(this.#exempt);
    this.#matchesNamed = keyMatcher(this.named);
    this.#matchesCommon = keyMatcher(this.common);
  }

  /**
   * Whether a `!` exempts the key. Only its last part counts, so that `!user` leaves
   * `user.password` a secret. A key that is named with no star is never exempt.
   */
  isExempt(key: string): boolean {
    const lower = key.toLowerCase();
    if (this.named.includes(lower)) return false;
    const last = lastPartOf(lower);
    return (
      this.#exempt.includes(lower) || (this.#matchesExempt(last) && !this.named.includes(last))
    );
  }

  secrecyOf(given: string): Secrecy {
    const key = withoutColours(given);
    if (this.isExempt(key)) return false;
    if (this.#matchesNamed(key)) return "named";
    if (!this.common.length || isOpenToken(key)) return false;
    return (this.#matchesCommon(key) || isSecretVariable(key)) && "common";
  }
}
