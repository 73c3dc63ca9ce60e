import { Alert, FormSelect, FormSelectOption } from '@patternfly/react-core';
import { useMemo, useState } from 'react';
import { NODE, readReport, type Report, type Row } from '../../node/jolokia';
import { usePoll, useReport, type Polled } from '../../node/poll';
import { useAttributes } from '../../node/products';
import { Loaded } from '../../parts/Loaded';
import { count, duration, short } from '../../parts/numbers';
import { Panel } from '../../parts/Panel';
import { ReportTable } from '../../parts/ReportTable';
import { Plot } from './Plot';
import { samplesOf, type Counters, type Sample } from './samples';

const WINDOW_MS = 5 * 60_000;
const DIGESTS_MS = 5000;

/** Under this name the node counts the calls to all targets that have no row of their own. */
const OTHER = 'other';

interface Moment {
  time: number;
  byTarget: Map<string, Sample>;
}

/** Gives a function that reads the counters, and answers with all that it has seen within the window. */
function recorder() {
  let last: { time: number; counters: Counters } | undefined;
  let history: Moment[] = [];
  return async () => {
    const counters: Counters = await readReport(NODE, 'Traffic');
    const time = performance.now();
    if (last) {
      const byTarget = samplesOf(last.counters, counters, (time - last.time) / 1000);
      history = [...history.filter((old) => time - old.time < WINDOW_MS), { time, byTarget }];
    }
    last = { time, counters };
    return { history, targets: counters.rows.map((row) => row.Target) };
  };
}

function Plots({ history, target }: { history: readonly Moment[]; target: string }) {
  const times = history.map((moment) => moment.time);
  const samples = history.map((moment): Sample => moment.byTarget.get(target) ?? { calls: 0, errors: 0 });
  const of = (measure: keyof Sample) => samples.map((sample) => sample[measure]);
  return (
    <div className="adamesh-columns">
      <Plot
        title="Calls a second"
        times={times}
        format={short}
        series={[{ name: 'now', colour: 'blue', values: of('calls') }]}
      />
      <Plot
        title="Latency"
        times={times}
        format={duration}
        least={100}
        series={[
          { name: 'median', colour: 'blue', values: of('median') },
          { name: '99%', colour: 'purple', values: of('p99') },
        ]}
      />
      <Plot
        title="Errors a second"
        times={times}
        format={short}
        series={[{ name: 'now', colour: 'red', values: of('errors') }]}
      />
    </div>
  );
}

/** Keeps the rows of one target, or all, and adds columns to each. */
function reshape<C extends string, N extends string>(
  polled: Polled<Report<C>>,
  keep: (row: Row<C>) => boolean,
  extra: (row: Row<C>) => Row<N>,
): Polled<Report<C | N>> {
  const { value } = polled;
  const rows = value?.rows.filter(keep).map((row) => ({ ...row, ...extra(row) })) ?? [];
  return { ...polled, value: value && { ...value, rows } };
}

function Errors({ target, counted }: { target: string; counted: readonly string[] }) {
  const errors = reshape(
    useReport<'Time' | 'Target' | 'Response' | 'Subcode' | 'User' | 'Host' | 'Link' | 'Cause'>(
      NODE,
      'Errors',
    ),
    (row) => !target || row.Target === target || (target === OTHER && !counted.includes(row.Target)),
    (row) => ({ Response: `${row.Response}/${row.Subcode}` }),
  );
  return (
    <Panel title="Recent errors">
      <ReportTable
        label="errors"
        polled={errors}
        columns={['Time', 'Target', 'Response', 'User', 'Host', 'Link', 'Cause']}
        empty="No call has failed."
        pageSize={5}
      />
    </Panel>
  );
}

function Buffer({ text }: { text: string }) {
  return (
    <code className="adamesh-messages adamesh-buffer" title={text}>
      {text}
    </code>
  );
}

function Digests({ target }: { target: string }) {
  type Column = 'Database' | 'File' | 'Command' | 'Format buffer' | 'Search buffer' | 'Calls' | 'Errors';
  const digests = reshape(
    useReport<Column | 'TotalMicros' | 'MaxMicros'>(NODE, 'Digests', '', DIGESTS_MS),
    (row) => !target || row.Database === target,
    (row) => ({
      DB: row.Database,
      Cmd: row.Command,
      Format: row['Format buffer'],
      Search: row['Search buffer'],
      Total: row.TotalMicros,
      Mean: (Number(row.TotalMicros) / Math.max(1, Number(row.Calls))).toFixed(),
      Max: row.MaxMicros,
    }),
  );
  const time = (column: 'Total' | 'Mean' | 'Max') => (row: Row<typeof column>) => (
    <span className="adamesh-unbroken">{duration(Number(row[column]))}</span>
  );
  return (
    <Panel title="Kinds of call that took the most time">
      <ReportTable
        label="digests"
        polled={digests}
        columns={['DB', 'File', 'Cmd', 'Format', 'Search', 'Calls', 'Errors', 'Total', 'Mean', 'Max']}
        cells={{
          Format: (row) => <Buffer text={row.Format} />,
          Search: (row) => <Buffer text={row.Search} />,
          Calls: (row) => count(row.Calls),
          Errors: (row) => count(row.Errors),
          Total: time('Total'),
          Mean: time('Mean'),
          Max: time('Max'),
        }}
        empty="No call has been counted."
        pageSize={10}
      />
    </Panel>
  );
}

function SwitchedOff({ parameter, what }: { parameter: string; what: string }) {
  return (
    <Alert isInline variant="warning" title={`${what} count no calls until SET ${parameter}=Y is given.`} />
  );
}

export function TrafficPage() {
  const node = useAttributes(NODE).value;
  const traffic = usePoll(useMemo(recorder, []));
  const [target, setTarget] = useState('');
  return (
    <>
      <div className="adamesh-toolbar">
        <FormSelect aria-label="Target" value={target} onChange={(_, value) => setTarget(value)}>
          <FormSelectOption value="" label="All targets" />
          {traffic.value?.targets.map((id) => (
            <FormSelectOption key={id} value={id} label={id === OTHER ? 'Other targets' : `Target ${id}`} />
          ))}
        </FormSelect>
        <span className="adamesh-note">The plots begin when you open this page, and keep five minutes.</span>
      </div>
      {node?.METRICS === false && <SwitchedOff parameter="METRICS" what="The plots" />}
      <Loaded polled={traffic}>{({ history }) => <Plots history={history} target={target} />}</Loaded>
      <Errors target={target} counted={traffic.value?.targets ?? []} />
      {node?.DIGESTS === false && <SwitchedOff parameter="DIGESTS" what="The digests" />}
      <Digests target={target} />
    </>
  );
}
