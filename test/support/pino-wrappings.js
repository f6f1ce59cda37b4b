// The ways in which a host may wrap its pino logger.
const bound = (owner, value) => (typeof value === "function" ? value.bind(owner) : value);
const forwarding = {
  get: (target, key) => target[key],
  set: (target, key, value) => Reflect.set(target, key, value),
};

export const WRAPPINGS = Object.entries({
  "a proxy that binds": (real) => new Proxy(real, { get: (_, key) => bound(real, real[key]) }),
  "a proxy that forwards": (real) => new Proxy(real, forwarding),
  "a proxy that forwards only writes": (real) => new Proxy(real, { set: forwarding.set }),
  "the heir of a proxy": (real) => Object.create(new Proxy(real, forwarding)),
  "a bound child": (real) => Object.assign(real, { child: real.child.bind(real) }),
  "a wrapped child"(real) {
    const { child } = real;
    return Object.assign(real, { child: (bindings) => child.call(real, bindings) });
  },
  "a frozen logger": Object.freeze,
});

/** It lists none of pino's symbols, as one that looks up the current request's logger. */
export const opaque = (real) => new Proxy({}, { get: (_, key) => bound(real, real[key]) });

/** The same, but its methods run with the proxy as their `this`, which passes on what is set. */
export const lazyProxy = (real) =>
  new Proxy(
    {},
    { get: (_, key) => real[key], set: (_, key, value) => Reflect.set(real, key, value) },
  );

const PUBLIC_MEMBERS =
  "trace debug info warn error fatal silent child bindings flush isLevelEnabled level levelVal levels";

/** A pino of the future, as far as its documented members go. */
export function publicOnly(real) {
  const keys = [...PUBLIC_MEMBERS.split(" "), Symbol.for("pino.serializers")];
  return {
    ...Object.fromEntries(keys.map((key) => [key, bound(real, real[key])])),
    version: "99.0.0",
  };
}
