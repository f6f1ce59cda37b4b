// The types that a team gives to its fields. A condition on `keyof LogFields` is settled once for
// a program, so with nothing declared a call costs the compiler nothing more.
import type { LogValuer } from "../value/log-value.js";

/**
 * The types of your fields, by name. Add to it, and a call that gives a declared name another type
 * does not compile. Other names stay free.
 *
 * @example
 * declare module "ignite-logging" {
 *   interface LogFields { userId?: string; ssn?: never }
 * }
 */
// biome-ignore lint/suspicious/noEmptyInterface: users add the members
export interface LogFields {}

/** `Checked` once a program has declared a field, and `Free` until then. */
export type IfDeclared<Checked, Free> = [keyof LogFields] extends [never] ? Free : Checked;

/** A value for a declared name: one of its type, a lazy one, or none. */
type Field<Name extends keyof LogFields> =
  | LogFields[Name]
  | ([LogFields[Name]] extends [undefined] ? Forbidden<Name> : LogValuer)
  | undefined;

/** Stands for a name that is declared as `never`, so that the compiler's message has that name. */
type Forbidden<Name> = {
  /** No value has this member. */
  forbidden: [Name, never];
};

type DeclaredFields = { [Name in keyof LogFields]?: Field<Name> };

/** An object of fields, in which each declared name has its type. */
export type Fields = IfDeclared<
  // The first takes an interface or a class, and the second lets a literal have other names.
  (DeclaredFields & object) | (DeclaredFields & { [name: string]: unknown }),
  object
>;

/** A value that adds no fields to a call, whatever its members are named. */
export type NoFields =
  | Error
  | Date
  | Iterable<unknown>
  | CallableFunction
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined;

/** The value of a placeholder that follows this text, as `keyBefore` in template.ts reads it. */
export type ValueAfter<Text extends string> = IfDeclared<
  Unquoted<Text> extends infer Bare extends string
    ? Trimmed<Bare> extends `${infer Start}=`
      ? ValueOf<NameAtEnd<Trimmed<Start>>>
      : unknown
    : never,
  unknown
>;

type Unquoted<Text extends string> = Text extends `${infer Start}${"'" | '"'}` ? Start : Text;

type Trimmed<Text extends string> = Text extends `${infer Start} ` ? Trimmed<Start> : Text;

type ValueOf<Name extends keyof LogFields> = [Name] extends [never] ? unknown : Field<Name>;

/** The declared name that is the text's whole last word, if there is one. */
type NameAtEnd<
  Text extends string,
  Name = keyof NamesByEnding[Text],
> = Name extends keyof LogFields & string
  ? Text extends `${infer Start}${Name}`
    ? Start extends "" | `${string}${Separator}`
      ? Name
      : never
    : never
  : never;

/** Indexed by a text, it has as keys the names that the text ends in. That spares trying each name. */
type NamesByEnding = { [text: string]: unknown } & {
  [Name in keyof LogFields & string as `${string}${Name}`]: Record<Name, unknown>;
};

type Separator =
  " " | "\t" | "\n" | "[" | "(" | "{" | "<" | "," | ";" | ":" | "?" | "&" | "|" | "/";
