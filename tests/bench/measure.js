export function millisecondsOf(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];

/** The median of each measure. They take turns, so that a busy moment of the machine falls on all alike. */
export async function sideBySide(...measures) {
  const samples = measures.map(() => []);
  for (let round = 0; round <= 5; round++) {
    for (const [index, measure] of measures.entries()) samples[index].push(await measure());
  }
  // The first round warms the compilers up.
  return samples.map((values) => percentile(values.slice(1), 0.5));
}

/** The bytes of the pages that hold anything. A memory's own size moves in steps too coarse to compare. */
export function bytesUsed(memory) {
  const words = new Uint32Array(memory.buffer);
  let pages = 0;
  for (let at = 0; at < words.length; at += 1024) if (words.subarray(at, at + 1024).some(Boolean)) pages++;
  return pages * 4096;
}

export const figure = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });
export const megabytes = (bytes) => `${figure(bytes / 1e6)} MB`;

const line = (measure, value, unit, detail, target, met) => ({
  measure,
  result: `${figure(value)}${unit}`,
  target,
  met,
  detail,
});

export const atMost = (measure, value, limit, unit, detail = '') =>
  line(measure, value, unit, detail, `≤ ${figure(limit)}${unit}`, value <= limit);

export const atLeast = (measure, value, limit, unit, detail = '') =>
  line(measure, value, unit, detail, `≥ ${figure(limit)}${unit}`, value >= limit);
