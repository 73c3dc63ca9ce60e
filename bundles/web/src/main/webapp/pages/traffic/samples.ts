import type { Report } from '../../node/jolokia';

export type Counters = Report<'Target' | 'Calls' | 'Errors' | 'TotalMicros'>;

/** What happened between two readings. The times are missing if there was no call. */
export interface Sample {
  calls: number;
  errors: number;
  median?: number;
  p99?: number;
}

/** How many calls took at most so long. */
interface Bucket {
  micros: number;
  calls: number;
}

/** Takes the calls of a bucket to be spread evenly. Beyond the last bound, that bound is all that is known. */
function quantile(buckets: readonly Bucket[], share: number): number | undefined {
  const rank = share * (buckets.at(-1)?.calls ?? 0);
  const at = buckets.findIndex((bucket) => bucket.calls >= rank);
  const [low = { micros: 0, calls: 0 }, high] = [buckets[at - 1], buckets[at]];
  if (rank === 0 || !high) {
    return undefined;
  }
  return high.micros === Infinity
    ? low.micros
    : low.micros + ((high.micros - low.micros) * (rank - low.calls)) / (high.calls - low.calls);
}

/** Gives a sample for each target that had calls, and one under the empty name for all together. */
export function samplesOf(before: Counters, after: Counters, seconds: number): Map<string, Sample> {
  const earlier = new Map(before.rows.map((row) => [row.Target, row]));
  const growths = after.rows.map((row) => {
    const old = earlier.get(row.Target);
    // Counters that have fallen were started again from zero.
    const base = old && Number(old.Calls) <= Number(row.Calls) ? old : undefined;
    return {
      target: row.Target,
      of: (column: keyof typeof row) => Number(row[column]) - Number(base?.[column] ?? 0),
    };
  });
  const bounds = after.columns.filter((column) => /^(\d+|\+Inf)$/.test(column));
  const sampleOf = (targets: typeof growths): Sample => {
    const sum = (column: (typeof bounds)[number]) =>
      targets.reduce((total, each) => total + each.of(column), 0);
    const buckets = bounds.map((bound) => ({
      micros: Number(bound.replace('+Inf', 'Infinity')),
      calls: sum(bound),
    }));
    return {
      calls: sum('Calls') / seconds,
      errors: sum('Errors') / seconds,
      median: quantile(buckets, 0.5),
      p99: quantile(buckets, 0.99),
    };
  };
  const busy = growths.filter((each) => each.of('Calls') > 0);
  return new Map([['', sampleOf(busy)], ...busy.map((each) => [each.target, sampleOf([each])] as const)]);
}
