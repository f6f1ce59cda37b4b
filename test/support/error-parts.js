/** Puts the error data back together from a service's stack and the details beside it. */
export function joinError({ type, message, stack, details = { type, message } }) {
  if (type === undefined && details.type === undefined) return undefined;
  const [own, ...causes] = stack.split("\nCaused by: ");
  const [first, ...members] = own.split(/\n {4}errors\[\d+\]: /);
  const error = { ...details, stack: first };
  if (causes.length)
    error.cause = joinError({ stack: causes.join("\nCaused by: "), details: details.cause });
  if (members.length) {
    error.errors = members.map((text, index) =>
      joinError({ stack: text.replaceAll("\n    ", "\n"), details: details.errors[index] }),
    );
  }
  return error;
}
