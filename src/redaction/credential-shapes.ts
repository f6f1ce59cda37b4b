// Credentials that can be told with no key beside them.
//
// Each takes linear time: it either fails within a bounded length, or can start only a bounded number
// of times in a run of the characters that it reads. The fast path does not search what
// `value/plain-words.ts` lets pass, so no shape may fit into that.
import { QUERY_KEY, QUERY_VALUE, REDACTED } from "../value/credentials.js";

interface Shape {
  readonly name: string;
  /** Starts with plain text, which lets the engine skip through most text. */
  readonly start: RegExp;
  readonly rest: RegExp;
  /** The start only tells where the credential is, and stays. */
  readonly keepsStart?: true;
}

const SHAPES: readonly Shape[] = [
  {
    name: "JWT",
    start: /eyJ/,
    rest: /(?<![_-]...)(?=[\w.-]{12})[\w-]{8,}\.[\w-]*\.[\w-]*(?:\.[\w-]+){0,2}/,
  },
  { name: "Stripe key", start: /[sr]k_(?:live|test)_/, rest: /\w{10,}/ },
  { name: "webhook signing secret", start: /whsec_/, rest: /[\w+/=]{16,}/ },
  { name: "GitHub token", start: /gh[pousr]_|github_pat_/, rest: /\w{20,}/ },
  {
    name: "GitLab token",
    start: /gl(?:pat|rtr?|dt|ptt|cbt|ft|imt|oas|soat|ffct|agent|wt)-/,
    rest: /[\w-]{16,}(?:\.[\w-]+){0,2}/,
  },
  { name: "Slack token", start: /xox[abceoprs]-|xapp-/, rest: /[\w-]{10,}/ },
  {
    name: "OpenAI or Anthropic key",
    start: /sk-/,
    rest: /(?:(?:proj|ant|svcacct|admin)-[\w-]{16}|[A-Za-z\d]{32})[\w-]*/,
  },
  { name: "npm or Hugging Face token", start: /npm_|hf_/, rest: /[A-Za-z\d]{30,}/ },
  { name: "Google API key", start: /AIza/, rest: /[\w-]{30,}/ },
  { name: "Google access token", start: /ya29\./, rest: /[\w-][\w.-]{18,}[\w-]/ },
  { name: "Google client secret", start: /GOCSPX-/, rest: /[\w-]{20,}/ },
  // Unlike a hash in capitals.
  { name: "Facebook token", start: /EAA/, rest: /(?![A-F\d]{29})[A-Za-z\d]{30,}/ },
  { name: "SendGrid key", start: /SG\./, rest: /[\w-]{16,}\.[\w-]{16,}/ },
  { name: "AWS access key", start: /AKIA|ASIA/, rest: /[A-Z\d]{16}\b/ },
  {
    // With a digit or long, unlike the next word of a sentence.
    name: "bearer token",
    start: /(?:[Bb]earer|BEARER)(?: |%20)/,
    rest: /(?=[\w.~+/|!%-]{0,19}\d|[\w.~+/|!%-]{20})[\w.~+/|:!%*$=-]{7,}[\w~+/-]=*/,
    keepsStart: true,
  },
  {
    // It starts as the base64 of any ASCII text does, and is no word.
    name: "basic credentials",
    start: /(?:[Bb]asic|BASIC) /,
    rest: /(?=[I-Za-f][C-HS-Xi-nyz0-3])(?!(?:[A-Z]+|[A-Z]?[a-z]+(?:[A-Z][a-z]+)?)(?![\w+=]))[A-Za-z\d+/]{6,}(?:={1,2}|[A-Za-z\d+/]{2})=*/,
    keepsStart: true,
  },
  {
    // Neither a user's and a group's ids, nor a URL or a remote path.
    name: "password on curl's command line",
    start: /\s(?:-[sSLkfiv]{0,4}[uU] ?|--(?:proxy-)?user[ =])["']?(?!\d+:\d+\b)[\w.@\\-]{0,64}:/,
    rest: /(?!\/|\{\}|<>|\[Redacted)\S*[^\s"']/,
    keepsStart: true,
  },
  {
    name: "Slack webhook",
    start: /hooks\.slack\.com\/(?:services|workflows|triggers)\//,
    rest: /[\w/-]{20,}/,
    keepsStart: true,
  },
  { name: "Discord webhook", start: /webhooks\/\d{17,20}\//, rest: /[\w-]{20,}/, keepsStart: true },
  { name: "Telegram bot", start: /bot\d{5,16}:/, rest: /[\w-]{30,}/, keepsStart: true },
  {
    name: "token as a URL's user",
    start: /:\/\//,
    rest: /[\w-]{20,}(?=(?::[^\s/@"]*)?@)/,
    keepsStart: true,
  },
  { name: "long value in a query", start: QUERY_KEY, rest: QUERY_VALUE, keepsStart: true },
];

/** No shape is shorter. */
export const SHORTEST_SHAPE = 6;

/** A start of letters begins a word, which may follow an escape such as `%20` or `\n`. */
const BEFORE_WORD = "(?:^|[^A-Za-z\\d]|%[\\dA-F]{2}|\\\\[nrt])";

const startsWord = ({ start }: Shape) => /^(?:\(\?:)?\[?\w/.test(start.source);

function startOf(shape: Shape): string {
  const start = `(?:${shape.start.source})`;
  return startsWord(shape) ? `${start}(?<=${BEFORE_WORD}${start})` : start;
}

/** Matches any text that holds one of the shapes. Inside a word it tries none, which is quick. */
export function anyShape(): RegExp {
  const anyOf = (shapes: readonly Shape[]) =>
    shapes.map(({ start, rest }) => `(?:${start.source})${rest.source}`).join("|");
  const others = anyOf(SHAPES.filter((shape) => !startsWord(shape)));
  return new RegExp(`${BEFORE_WORD}(?:${anyOf(SHAPES.filter(startsWord))})|${others}`);
}

export function shapeHider(): (text: string) => string {
  const steps = SHAPES.map((shape) => ({
    pattern: new RegExp(`(${startOf(shape)})${shape.rest.source}`, "g"),
    marker: shape.keepsStart ? `$1${REDACTED}` : REDACTED,
  }));
  return (text) => steps.reduce((left, { pattern, marker }) => left.replace(pattern, marker), text);
}

/** A private key with its body, unlike a message that only names the first line. One that is cut off ends with the text. */
export const PRIVATE_KEY =
  /-----BEGIN [A-Z\d ]{0,24}PRIVATE KEY(?: BLOCK)?-----(?=(?:\s|\\{1,4}[nr]){0,32}(?:[\w+/]{16}|[\w-]{1,16}: )).*?(?:-----END [A-Z\d ]{0,48}-----|$)/gs;
