export async function register() {
  if (process.env.NEXT_RUNTIME !== "nodejs") return;
  const { setUpLogging } = await import("ignite-logging/setup");
  setUpLogging({ format: "auto", backlog: true });
}
