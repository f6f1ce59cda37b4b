// What smoke.js must have written.
import assert from "node:assert/strict";

export function assertSmoke(output) {
  assert.match(output, /\[INFO\]\[smoke\] Started \[n=1\]/);
  assert.match(
    output,
    /"method":"PUT".*"authorization":"\[Redacted\]".*"status":503.*ann:\[Redacted\]@/,
  );
  assert.match(output, /\[ERROR\]\[smoke\] Failed\n +RangeError: outer.*Caused by: Error: inner/s);
  assert.doesNotMatch(output, /Off|s3cret|ignite-logging:/);
}

/** `calls` has each console call as `method line`. */
export function assertSmokeOnConsole(calls) {
  assert.deepEqual(
    calls.map((call) => call.split(" ")[0]),
    ["info", "warn", "error"],
  );
  assertSmoke(calls.join("\n"));
}
