import { parseTemplate, type Template } from "./template.js";

const templates = /* @__PURE__ */ new WeakMap<object, Template>();

/** No template can spell an anchor's text after a backslash, so that text becomes a value. */
const UNSPELLABLE = /(?<=\\)(\{\}|<>)/g;

export const isTag = (first: unknown): first is TemplateStringsArray =>
  Array.isArray(first) && "raw" in first;

/** A piece with a bad escape has only its raw text. */
export const piecesOf = (tag: TemplateStringsArray) =>
  tag.map((piece, i) => piece ?? `${tag.raw[i]}`);

/** The template that has these pieces around its anchors. */
export function spellTemplate(pieces: readonly string[]): string {
  return pieces
    .map((piece) => piece.replace(/(?<=\\)<>|\{\}/g, "\\{}"))
    .reduce((text, piece) => `${text}${text.endsWith("\\") ? "\\" : ""}{}${piece}`);
}

export function templateOf(tag: TemplateStringsArray): Template {
  if (!templates.has(tag)) templates.set(tag, parseTemplate(spellTemplate(piecesOf(tag))));
  return templates.get(tag) as Template;
}

/** The template of a text, or of a tag that has been seen before. */
export function knownTemplate(first: unknown): Template | undefined {
  return typeof first === "string" ? parseTemplate(first) : templates.get(first as object);
}

/** One for each anchor of `templateOf(tag)`. */
export function valuesOf(tag: TemplateStringsArray, given: readonly unknown[]): unknown[] {
  return piecesOf(tag).flatMap((piece, i) => [
    ...(piece.match(UNSPELLABLE) ?? []),
    ...given.slice(i, i + 1),
  ]);
}
