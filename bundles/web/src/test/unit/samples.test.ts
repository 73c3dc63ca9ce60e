import assert from 'node:assert/strict';
import { test } from 'node:test';
import { samplesOf, type Counters } from '../../main/webapp/pages/traffic/samples';

function counters(...rows: number[][]): Counters {
  const columns = ['Target', 'Calls', 'Errors', '100', '1000', '+Inf'];
  const named = rows.map((row) => Object.fromEntries(columns.map((column, at) => [column, String(row[at])])));
  return { columns, rows: named, truncated: false } as unknown as Counters;
}

void test('rates and times come from the growth of the counters', () => {
  const samples = samplesOf(counters([12, 50, 1, 50, 50, 50]), counters([12, 150, 5, 50, 150, 150]), 2);

  assert.deepEqual(samples.get('12'), { calls: 50, errors: 2, median: 550, p99: 991 });
});

void test('counters that were reset give no negative rate, and a slow call the last bound', () => {
  const samples = samplesOf(counters([12, 50, 1, 50, 50, 50]), counters([12, 2, 0, 0, 0, 2]), 1);

  assert.deepEqual(samples.get(''), { calls: 2, errors: 0, median: 1000, p99: 1000 });
});

void test('no call gives no time', () => {
  const same = counters([12, 50, 1, 50, 50, 50]);

  assert.deepEqual(samplesOf(same, same, 2).get(''), {
    calls: 0,
    errors: 0,
    median: undefined,
    p99: undefined,
  });
});
