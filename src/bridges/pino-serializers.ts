import { serializerThrew } from "../reports/serializer-failure.js";
import { setKey } from "../value/keys.js";
import { isError } from "../value/kinds.js";
import { Snapshot } from "../value/snapshot.js";
import { namedError } from "./named-error.js";

export type Serializers = Record<string, (value: never) => unknown>;

type Members = Record<string, unknown>;

/**
 * Whether this is what pino's own serializer, which Fastify always passes, makes of the error. That
 * hides nothing and only flattens the causes, so the error itself serves better.
 */
function isMerelyFlattened(result: Members | undefined, error: Error): boolean {
  if (result?.raw !== error) return false;
  const own = error as unknown as Members;
  const keeps = (key: string) =>
    result[key] === own[key] ||
    key === "cause" ||
    key === "type" ||
    (isError(own[key]) && isMerelyFlattened(result[key] as Members, own[key])) ||
    ((key === "message" || key === "stack") && `${result[key]}`.startsWith(`${own[key]}`));
  const isStandard = (key: string) => key in error || key === "type" || key === "aggregateErrors";
  return (
    ["message", "stack", ...Object.keys(error)].every(keeps) &&
    Object.keys(result).every(isStandard)
  );
}

/** What a serializer made of an error, as an Error again so that it becomes the record's. */
function asError(result: unknown, error: Error): unknown {
  if (isMerelyFlattened(result as Members, error)) return error;
  if (typeof result !== "object" || !result) return result;
  const { type, ...members } = result as Members;
  const data = new Snapshot().error(members);
  return namedError({ ...data, type: typeof type === "string" ? type : error.name }, error);
}

/** A copy of the object in which each value that has a serializer is replaced by its result. */
export function serialize(object: object, serializers: Serializers): object {
  const keys = Object.keys(serializers).filter((key) => Object.hasOwn(object, key));
  if (!keys.length) return object;
  const copy = {};
  for (const key of Object.keys(object)) {
    let value: unknown;
    try {
      value = (object as Members)[key];
      if (value !== undefined && keys.includes(key)) {
        const result = serializers[key]?.(value as never);
        value = isError(value) ? asError(result, value) : result;
      }
    } catch (thrown) {
      value = serializerThrew(key, thrown);
    }
    setKey(copy, key, value as never);
  }
  return copy;
}
