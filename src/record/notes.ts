import type { JsonObject, JsonValue, LogRecord } from "../contract.js";
import type { Origin } from "../value/origin.js";
import type { Doubt } from "./arguments.js";
import type { Template } from "./template.js";

/** A symbol survives `{ ...record }` and stays out of JSON. Registered, for both builds to share. */
export const NOTES: unique symbol = Symbol.for("ignite-logging.notes");

/** A message that is exactly `template` filled with these short primitives. */
export interface Filling {
  message: string;
  template: Template;
  params: readonly JsonValue[];
}

/** What the facade knows of a record beyond the contract. Readers must do without it too. */
export class Notes implements Partial<Filling> {
  declare message?: string;
  declare template?: Template;
  declare params?: readonly JsonValue[];
  declare origins?: readonly Origin[];
  declare doubt?: Doubt;
  /** A level rule has let the record through, whatever the level of the backend below it. */
  declare isOpened?: boolean;

  /** A backend that prints its records must not print the originals. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return "[Notes]";
  }
}

/** A record that is still being made, by the facade or by a wrapper. */
export type Draft = { -readonly [Key in keyof LogRecord]: LogRecord[Key] } & {
  fields: JsonObject;
  [NOTES]?: Notes;
};

export function notesOf(record: LogRecord): Notes | undefined {
  return (record as Draft)[NOTES];
}

/** The record's filling, unless a wrapper has changed the message since. */
export function fillingOf(record: LogRecord): Filling | undefined {
  const notes = notesOf(record);
  return notes && notes.message === record.message ? (notes as Filling) : undefined;
}

/** A shallow copy for a wrapper to change. */
export function draftOf(record: LogRecord): Draft {
  return { ...(record as Draft) };
}

/** Replaces the notes, which the record that the draft came from still has. */
export function changeNotes(draft: Draft, changes: Partial<Notes>): Draft {
  draft[NOTES] = Object.assign(new Notes(), draft[NOTES], changes);
  return draft;
}
