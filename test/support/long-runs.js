/** `.ci/run` sets `LONG_RUNS`. Plain `npm test` takes the short form of each long test. */
export const shortOrLong = (short, long) => (process.env.LONG_RUNS ? long : short);

/** `npm test` takes a sample of a slow table. `npx vitest run`, and so each check of CI, takes it all. */
export const sampleOrAll = (sample, all) => (process.env.SAMPLES_ONLY ? sample : all);
