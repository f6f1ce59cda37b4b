import type pino from "pino";
import type { Logger } from "pino";
import { sourceOf } from "../../src/adapter-kit.js";
import type { PinoView, Serializers } from "./view.js";

/** The installed pino, where the entry point imports it. */
export type Standards =
  Pick<typeof pino, "stdSerializers" | "stdTimeFunctions" | "symbols"> | undefined;

type SerializerMap = PinoView["serializers"];

/** By source, as the logger may come from another copy of pino. A name would prove nothing. */
function isSame(given: unknown, standard: unknown): boolean {
  return (
    given === standard ||
    (typeof given === "function" &&
      typeof standard === "function" &&
      sourceOf(given) === sourceOf(standard))
  );
}

function isStandardErrorSerializer(serializer: object, standards: Standards): boolean {
  // With nothing to compare, by a name that is private to their package. A miss only flattens causes.
  if (!standards) return sourceOf(serializer).includes("Object.create(pinoErrProto)");
  const { err, errWithCause } = standards.stdSerializers;
  return isSame(serializer, err) || isSame(serializer, errWithCause);
}

/** What one of pino's own `timestamp` functions writes, for a given time instead of now. */
export function timeWriterLike(
  timestamp: unknown,
  standards: Standards,
): ((time: number) => string) | undefined {
  if (!standards) return undefined;
  const { epochTime, isoTime, unixTime } = standards.stdTimeFunctions;
  if (isSame(timestamp, epochTime)) return (time) => `,"time":${time}`;
  if (isSame(timestamp, isoTime)) return (time) => `,"time":"${new Date(time).toISOString()}"`;
  if (isSame(timestamp, unixTime)) return (time) => `,"time":${Math.round(time / 1000)}`;
  return undefined;
}

/** pino documents this symbol. */
const SERIALIZERS = Symbol.for("pino.serializers");
const NONE = {};
const usersByAll = new WeakMap<object, SerializerMap>();

/** A wrapper may keep them to itself. */
export const showsSerializers = (logger: Logger) => !!Reflect.get(logger, SERIALIZERS);

export function allSerializers(logger: Logger): SerializerMap {
  const given: Serializers = Reflect.get(logger, SERIALIZERS) ?? NONE;
  return new Map(Object.entries(given).filter(([, serializer]) => serializer));
}

/** Without pino's own error serializers, which would only flatten the causes. */
export function usersSerializers(logger: Logger, standards: Standards): SerializerMap {
  const given: object = Reflect.get(logger, SERIALIZERS) ?? NONE;
  const users =
    usersByAll.get(given) ??
    new Map(
      [...allSerializers(logger)].filter(([, each]) => !isStandardErrorSerializer(each, standards)),
    );
  usersByAll.set(given, users);
  return users;
}
