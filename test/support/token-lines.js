// Lines that hold a random token somewhere after a sentence's secret key.
import fc from "fast-check";

export const STATEMENTS = [
  "Using",
  "Got",
  "Sent invite",
  "Admin",
  "Refreshed OAuth2",
  "Issued a new",
];
export const FAILURES = [
  "Invalid",
  "Failed to refresh",
  "Request failed with",
  "Could not load",
  "Unexpected",
  "Error reading the",
];
const KEYS = [
  "token",
  "access_token",
  "JWT",
  "credentials",
  "apiKey",
  "API key",
  "signingKey",
  "S3_KEY",
];
const LEADS = ["", "Bot ", "Bearer ", "expected ", "ann / ", "it does not match (", "value="];
/** These end a value, but not a reason. */
const LEADS_AFTER_FAILURE = ["expired, got: ", "expired [got=", '"old" is not ', "{} is not "];
const ENDS = ["", ".", ", valid for an hour", ") [userId=7]", "\nNext line"];

const [DIGITS, LOWER] = ["0123456789", "abcdefghijklmnopqrstuvwxyz"];
const UPPER = LOWER.toUpperCase();
const ALPHABETS = [
  DIGITS,
  LOWER,
  UPPER,
  `${DIGITS}abcdef`,
  `${UPPER}234567`,
  LOWER + UPPER,
  LOWER + UPPER + DIGITS,
  `${LOWER}${UPPER}${DIGITS}+/`,
  `${LOWER}${UPPER}${DIGITS}-_`,
];

function tokens(minLength) {
  const lengths = [6, 8, 12, 15, 16, 20, 24, 32, 40, 64].filter((each) => each >= minLength);
  const ofAlphabet = ([alphabet, length]) =>
    fc.string({ unit: fc.constantFrom(...alphabet), minLength: length, maxLength: length });
  const random = fc.tuple(fc.constantFrom(...ALPHABETS), fc.constantFrom(...lengths));
  // A bias would give tokens such as `aaaaaa`, which no service makes.
  return fc.noBias(fc.oneof({ arbitrary: random.chain(ofAlphabet), weight: 9 }, fc.uuid()));
}

export function linesAfter(sentences, minLength) {
  const leads = sentences === FAILURES ? [...LEADS, ...LEADS_AFTER_FAILURE] : LEADS;
  const before = fc
    .tuple(...[sentences, KEYS, leads].map((list) => fc.constantFrom(...list)))
    .map(([sentence, key, lead]) => `${sentence} ${key}: ${lead}`);
  return fc.record({ before, token: tokens(minLength), after: fc.constantFrom(...ENDS) });
}

const asLiteral = (text) => text.replace("{}", "\\{}");

/** The arguments of each call that can carry such a line. */
export const FORMS = {
  text: (before, token, after) => [before + token + after],
  placeholder: (before, token, after) => [`${asLiteral(before)}{}${after}`, token],
  "tagged template": (before, token, after) => [
    Object.assign([before, after], { raw: [before, after] }),
    token,
  ],
  error: (before, token, after) => ["Stopped", new Error(before + token + after)],
};
