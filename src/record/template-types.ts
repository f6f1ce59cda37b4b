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

/** The compiler shows this name for a call with too few arguments, but only that of a union. */
type AnArgumentForEachAnchor<Values extends unknown[]> =
  [...Values, ...unknown[]] | [impossible: never];

/** The arguments after a message: at least one for each anchor of a literal template. */
export type LogParams<Message> = Message extends string
  ? AnArgumentForEachAnchor<TemplateParams<Message>>
  : unknown[];

type Fields<Message> = Message extends (...args: never[]) => unknown ? never : object;

/** What a log call starts with: a template, a supplier, an Error, a caught value, or fields. */
export type LogMessage<Message> = Message &
  (unknown extends Message ? unknown : string | (() => string) | Error | Fields<Message>);
