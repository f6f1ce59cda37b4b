// What the compiler checks of a log call.
import type { Fields, IfDeclared, NoFields, ValueAfter } from "./field-types.js";

/** The type of each live anchor's value, for one spelling of anchors. */
type Anchors<
  Text extends string,
  Anchor extends string,
  Found extends unknown[] = [],
> = Text extends `${infer Before}${Anchor}${infer After}`
  ? Anchors<After, Anchor, IsEscaped<Before> extends true ? Found : [...Found, ValueAfter<Before>]>
  : Found;

type IsEscaped<Before extends string> = Before extends `${string}\\\\`
  ? false
  : Before extends `${string}\\`
    ? true
    : false;

type TemplateParams<Template extends string> =
  Anchors<Template, "{}"> extends [] ? Anchors<Template, "<>"> : Anchors<Template, "{}">;

/** Any arguments, for a text with no anchor. Unlike a condition, an index works for a generic text. */
interface WithoutAnchors {
  [text: string]: unknown[];
  [template: `${string}{}${string}` | `${string}<>${string}`]: never;
}

/** A list of the same length that takes any values. */
type Untyped<Values extends unknown[]> = { [Index in keyof Values]: unknown };

/** The values behind an error, as in `("Lost [id={}]", error, 7)`. Untyped ones fit either way. */
type ErrorFirst<Values extends unknown[]> =
  Untyped<Values> extends Values ? never : [Error | null | undefined, ...Values, ...unknown[]];

type ValuesThen<Values extends unknown[], Spares extends unknown[]> =
  IfDeclared<ErrorFirst<Values>, never> | [...Values, ...Spares];

/** The arguments after a message: at least one for each placeholder of a literal template. */
type AnArgumentForEachAnchor<Message> =
  | (Message extends string ? ValuesThen<TemplateParams<Message>, unknown[]> : unknown[])
  | WithoutAnchors[Message & string]
  // The compiler shows the name of a union only.
  | [impossible: never];

// The compiler shows the first name for a call with too few arguments.
export type { AnArgumentForEachAnchor as LogParams };

/**
 * Two types to choose from by a condition in the index: `Choice<…>[… ? "strict" : string]`. Where a
 * generic type leaves that condition open, the compiler takes the loose one.
 */
interface Choice<Strict, Loose> {
  strict: Strict;
  [loose: string]: Loose | Strict;
}

/** The index of a `Choice` that is strict unless one of these types is generic. */
type StrictIfKnown<First, Second = unknown> = [First, Second] extends [unknown, unknown]
  ? "strict"
  : string;

/** What an argument that fills no anchor has to be. An `unknown` is a caught value, and stays free. */
type Spare<Given> = Choice<Fields | NoFields, unknown>[unknown extends Given ? string : "strict"];

type Spares<Given extends unknown[]> = { [Index in keyof Given]: Spare<Given[Index]> };

type ValuesThenSpares<Values extends unknown[], Args> = ValuesThen<
  Values,
  Args extends [...Untyped<Values>, ...infer Rest] ? Spares<Rest> : unknown[]
>;

/** What the arguments have to be. In a tagged template and in pino's order, no anchor is visible. */
type Wanted<Message, Args extends unknown[]> = Message extends string
  ? ValuesThenSpares<TemplateParams<Message>, Args>
  : Message extends TemplateStringsArray
    ? unknown[]
    : Args extends [string, ...unknown[]]
      ? unknown[]
      : Spares<Args>;

/**
 * As `LogParams`, but it also checks the declared names in an object of fields. That needs the
 * arguments' own types, `Args`, since a fixed type that takes a caught value takes any object.
 */
export type CheckedLogParams<Message, Args extends unknown[]> =
  | Choice<Wanted<Message, Args>, unknown[]>[StrictIfKnown<Message, Args>]
  // Always `never`. The compiler infers `Args` from it.
  | (Args extends unknown ? never : Args);

/** Both have a public name, which a user's declarations need in order to describe a log method. */
export type CallParams<Message, Args extends unknown[]> = IfDeclared<
  CheckedLogParams<Message, Args>,
  AnArgumentForEachAnchor<Message>
>;

type AnObject<Message> = Message extends (...args: never[]) => unknown ? never : object;

type Supplier = () => string;

type AnyMessage<Message> =
  // The first two are for a generic text or object, for which the condition stays open.
  | (Message & string)
  | (Message & object & { [Symbol.hasInstance]?: never })
  | (Message &
      (unknown extends Message
        ? unknown
        : string | Supplier | Error | AnObject<Message> | null | undefined));

/** `never` for an object in which a declared name has another type. */
type UnlessMistyped<Message> = IfDeclared<
  Choice<never, unknown>[[Message] extends [Spare<Message>] ? string : "strict"],
  unknown
>;

/** What such an object is held against, so that the compiler's message names the field. */
type FieldsIfMistyped<Message> = IfDeclared<
  Choice<[Message] extends [Spare<Message>] ? never : Fields, unknown>[StrictIfKnown<Message>],
  never
>;

/** What a log call starts with: a template, a supplier, an Error, a caught value, or fields. */
export type LogMessage<Message> =
  (AnyMessage<Message> & UnlessMistyped<Message>) | FieldsIfMistyped<Message>;
