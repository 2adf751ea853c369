export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export function geometricMean(values) {
  const logs = values.reduce((sum, value) => sum + Math.log(value), 0);
  return Math.exp(logs / values.length);
}

/** A figure to three significant digits. */
export function figure(value) {
  return Number(value.toPrecision(3)).toLocaleString("en-US", {
    maximumFractionDigits: 4,
  });
}
