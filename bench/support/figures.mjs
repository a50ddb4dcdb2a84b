export function percentile(samples, share) {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1];
}

export const median = (samples) => percentile(samples, 0.5);

export const rounded = (number) => Number(number.toPrecision(3)).toLocaleString('en');

/** A row of the report, for a figure that has an upper limit. */
export function atMost(measure, value, limit, unit, detail = '') {
  return {
    measure,
    figure: rounded(value) + unit,
    target: `at most ${limit}${unit}`,
    met: value <= limit,
    detail,
  };
}

export function atLeast(measure, value, limit, unit, detail = '') {
  return {
    measure,
    figure: rounded(value) + unit,
    target: `at least ${limit}${unit}`,
    met: value >= limit,
    detail,
  };
}

/** The samples of each measurement, over rounds that take them in turn, so that noise hits all alike. */
export async function interleaved(measurements, rounds) {
  const samples = measurements.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, measure] of measurements.entries()) samples[i].push(await measure());
  }
  return samples;
}

const ratiosByRound = (these, those) => these.map((sample, round) => sample / those[round]);

/** The median of each round's own ratio. Two separate medians can come from a fast and a slow spell of the machine. */
export const ratio = (these, those) => median(ratiosByRound(these, those));

/** That ratio's 95% confidence interval, by the sign test. Of fewer than six rounds, it is their whole range. */
function intervalOfRatio(these, those) {
  const sorted = ratiosByRound(these, those).sort((a, b) => a - b);
  const outside = Math.max(Math.round((sorted.length - 1.96 * Math.sqrt(sorted.length)) / 2) - 1, 0);
  return `${rounded(sorted[outside])} to ${rounded(sorted.at(-1 - outside))}x`;
}

/** The medians of two lists of samples, and how sure their ratio is, for a row's detail. */
export const against = (these, those, unit = 'ns') =>
  `${rounded(median(these))} ${unit} against ${rounded(median(those))} (${intervalOfRatio(these, those)})`;
