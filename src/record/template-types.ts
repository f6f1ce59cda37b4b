/** One `unknown` for each live anchor of the given spelling. */
type Anchors<
  Text extends string,
  Anchor extends string,
  Found extends unknown[] = [],
> = Text extends `${infer Before}${Anchor}${infer After}`
  ? Anchors<After, Anchor, IsEscaped<Before> extends true ? Found : [...Found, unknown]>
  : Found;

type IsEscaped<Before extends string> = Before extends `${string}\\\\`
  ? false
  : Before extends `${string}\\`
    ? true
    : false;

type TemplateParams<Template extends string> =
  Anchors<Template, "{}"> extends [] ? Anchors<Template, "<>"> : Anchors<Template, "{}">;

/** For a generic text a conditional type stays open, where an index is looked up by its bound. */
interface WithoutAnchors {
  [text: string]: unknown[];
  [template: `${string}{}${string}` | `${string}<>${string}`]: never;
}

/** The arguments after a message: at least one for each placeholder of a literal template. */
type AnArgumentForEachAnchor<Message> =
  | (Message extends string ? [...TemplateParams<Message>, ...unknown[]] : unknown[])
  | WithoutAnchors[Message & string]
  // The compiler shows the name of a union only.
  | [impossible: never];

// The compiler shows the first name for a call with too few arguments.
export type { AnArgumentForEachAnchor as LogParams };

type Fields<Message> = Message extends (...args: never[]) => unknown ? never : object;

type Supplier = () => string;

/** What a log call starts with: a template, a supplier, an Error, a caught value, or fields. */
export type LogMessage<Message> =
  // The first two are for a generic text or object, for which the condition stays open.
  | (Message & string)
  | (Message & object & { [Symbol.hasInstance]?: never })
  | (Message &
      (unknown extends Message
        ? unknown
        : string | Supplier | Error | Fields<Message> | null | undefined));
