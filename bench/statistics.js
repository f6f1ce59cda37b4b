export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const ratios = (values, baselines) => values.map((value, i) => value / baselines[i]);
export const differences = (values, baselines) => values.map((value, i) => value - baselines[i]);

/** The median, with the lowest and the highest. */
export function spread(values, digits = 2) {
  const [middle, low, high] = [median(values), Math.min(...values), Math.max(...values)].map(
    (value) => value.toFixed(digits),
  );
  return `${middle} (${low} to ${high})`;
}
