/** `.ci/run` sets `LONG_RUNS`. Plain `npm test` takes the short form of each long test. */
export const shortOrLong = (short, long) => (process.env.LONG_RUNS ? long : short);
