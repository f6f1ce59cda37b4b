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

/** The arguments after a message: at least one for each anchor of a literal template. */
export type LogParams<Message> = Message extends string
  ? [...TemplateParams<Message>, ...unknown[]]
  : unknown[];

/** What a log call starts with: a template, a supplier, an Error, or the `unknown` of a `catch`. */
export type LogMessage<Message> = unknown extends Message
  ? unknown
  : string | (() => string) | Error;
