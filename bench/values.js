const cycle = (make) => {
  const values = Array.from({ length: 64 }, (_, n) => make(n));
  return (i) => values[i & 63];
};
/** In turn: an id, a URL, accented text, and text with a quote. */
export const table = cycle(
  (n) =>
    [
      `7f3c${1000 + n}-9a1e-4b7d-8c52-e61f0a9d3b44`,
      `https://shop.example/orders/${n}?page=2`,
      `Café Müller, São Paulo ${n}`,
      `the "orders" table ${n}`,
    ][n % 4],
);
/** Small integers and decimals, in no step with the texts. */
export const amount = (i) => (i % 3 ? i % 100 : ((i % 20_000) * 37 + 1) / 100);
export const sentence = cycle((n) => `Checkpoint has finished on ${table(n)}`);
export const node = cycle((n) => ({
  id: n,
  load: amount(n * 3),
  address: { host: table(n), port: 3344 },
  roles: ["data", "meta"],
  alive: true,
}));
export const error = cycle(
  (n) => new Error(`Write to ${table(n)} failed`, { cause: new Error("Disk") }),
);
