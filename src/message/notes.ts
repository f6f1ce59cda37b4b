import type { JsonObject, JsonValue, LogRecord } from "../contract.js";
import type { Template } from "./template.js";

/** A symbol survives `{ ...record }` and stays out of JSON. Registered, for both builds to share. */
export const NOTES: unique symbol = Symbol.for("ignite-logging.notes");

/** Where a field came from. Only a field that was renamed or copied has one. */
export interface Origin {
  /** The key in the record. */
  readonly key: string;
  /** The key that the caller gave. */
  readonly name: string;
  /** Live and never redacted: only for a serializer of the user's. */
  readonly value: unknown;
  readonly copy: JsonValue;
}

/** For a call that can be read in two ways. */
export interface Doubt {
  /** How far each anchor's value may lie from the argument that it got. */
  readonly shift: 1 | -1;
  /** The fields that the argument after the last anchor's became. */
  readonly nextKeys: readonly string[];
  /** The field whose first item it became instead. */
  readonly nextList?: string;
}

/** What the facade knows of a record beyond the contract. Readers must do without it too. */
export class Notes {
  /** Holds only while the record still has this message: it is `template` filled with `params`. */
  message: string | undefined;
  template: Template | undefined;
  params: readonly JsonValue[] | undefined;
  origins: readonly Origin[] | undefined;
  doubt: Doubt | undefined;
  /** A level rule has let the record through, whatever the level of the backend below it. */
  isOpened = false;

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

/** A shallow copy for a wrapper to change. On Node 20 a spread is slow once a key is added. */
export function draftOf(record: LogRecord): Draft {
  return Object.assign({}, record as Draft);
}

/** Replaces the notes, which the record that the draft came from still has. */
export function changeNotes(draft: Draft, changes: Partial<Notes>): Draft {
  draft[NOTES] = Object.assign(new Notes(), draft[NOTES], changes);
  return draft;
}
