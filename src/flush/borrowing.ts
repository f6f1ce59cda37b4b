// What a flush needs of someone else's stream while it waits. Each returns a function that undoes it.

interface Emitter<Argument> {
  prependListener(event: string | symbol, listener: (argument: Argument) => void): unknown;
  removeListener(event: string | symbol, listener: (argument: Argument) => void): unknown;
  getMaxListeners(): number;
  setMaxListeners(count: number): unknown;
}

/** However many flushes wait at once, Node does not warn of a leak. */
export function addListener<Argument>(
  emitter: Emitter<NoInfer<Argument>>,
  event: string | symbol,
  listener: (argument: Argument) => void,
): () => void {
  // Zero stands for no limit.
  const room = Math.sign(emitter.getMaxListeners());
  emitter.setMaxListeners(emitter.getMaxListeners() + room);
  // Not `on`, which for `data` would start a stream with no reader flowing into nothing.
  emitter.prependListener(event, listener);
  return () => {
    emitter.removeListener(event, listener);
    emitter.setMaxListeners(emitter.getMaxListeners() - room);
  };
}

type Method = (...args: never[]) => unknown;

/** If someone wraps the replacement meanwhile, it stays in place and only passes its calls on. */
export function replaceMethod<Name extends string, Owner extends Record<Name, Method>>(
  owner: Owner,
  name: Name,
  replacement: Owner[Name],
): () => void {
  const original = owner[name];
  const wasOwn = Object.hasOwn(owner, name);
  let current = replacement;
  const standIn: Method = (...args) => current.apply(owner, args);
  Reflect.set(owner, name, standIn);
  return () => {
    current = original;
    if (owner[name] !== standIn) return;
    if (wasOwn) owner[name] = original;
    else Reflect.deleteProperty(owner, name);
  };
}
