interface DenoGlobal {
  permissions: { querySync(wanted: object): { state: string } };
}

/** Node's `process`, or Bun's or Deno's; `undefined` where there is only an imitation or none. */
export function nodeProcess(): NodeJS.Process | undefined {
  const { process } = globalThis;
  const isWorkerd = "WebSocketPair" in globalThis;
  return process?.versions?.node && !isWorkerd && process.stderr ? process : undefined;
}

/** An environment variable, or `""` where it is unset or reading it would throw or prompt. */
export function readVariable(variable: string): string {
  const { Deno, process } = globalThis as { Deno?: DenoGlobal; process?: NodeJS.Process };
  const state = Deno?.permissions?.querySync?.({ name: "env", variable }).state ?? "granted";
  return (state === "granted" && process?.env?.[variable]) || "";
}
