import { Alert } from '@patternfly/react-core';
import { useCallback } from 'react';
import { execute, readReport } from '../../node/jolokia';
import { usePoll, useReport } from '../../node/poll';
import { COORDINATOR } from '../../node/products';
import { RoleButton, useRun } from '../../parts/actions';
import { DrillDown } from '../../parts/Detail';
import { Product } from '../../parts/Product';
import { ReportTable } from '../../parts/ReportTable';
import { Sections } from '../../parts/Sections';
import { ChosenDatabase } from '../databases/ChosenDatabase';
import { Holds } from '../databases/Users';
import { SessionDetail } from './SessionDetail';
import { purge } from './steering';

const COLUMNS = ['Session', 'Job', 'User', 'Status', 'Idle seconds', 'Commands', 'Databases'] as const;

/** The node picks a job's sessions, so those past the end of the full list can be reached too. */
async function load(job: string) {
  const report = await readReport<(typeof COLUMNS)[number] | 'In transaction'>(COORDINATOR, 'Sessions', job);
  const rows = report.rows
    .filter((row) => job === '' || row.Job === job)
    .map((row) =>
      row['In transaction'] === 'Y' ? { ...row, Status: `${row.Status}, in transaction` } : row,
    );
  return { ...report, rows };
}

interface Props {
  /** Whether the daemon runs. */
  watched: boolean;
  job?: string;
}

function SessionList({ watched, job = '', open }: Props & { open: (session: string) => void }) {
  return (
    <ReportTable
      label="sessions"
      polled={usePoll(useCallback(() => load(job), [job]))}
      columns={COLUMNS}
      cells={{ Session: (row) => <span className="adamesh-opens">{row.Session}</span> }}
      rowKey={(row) => row.Session}
      onSelect={(row) => open(row.Session)}
      actions={watched ? [{ label: 'Purge', needs: 'operator', action: purge }] : undefined}
      empty={job ? 'The job has ended.' : 'No client is connected to this node.'}
    />
  );
}

function Sessions(props: Props) {
  return (
    <DrillDown
      from="sessions"
      title={(session) => `Session ${session}`}
      list={(open) => <SessionList {...props} open={open} />}
      detail={(session) => <SessionDetail session={session} />}
    />
  );
}

function JobList({ open }: { open: (job: string) => void }) {
  return (
    <ReportTable
      label="jobs"
      polled={useReport<'Job'>(COORDINATOR, 'Jobs')}
      cells={{ Job: (row) => <span className="adamesh-opens">{row.Job}</span> }}
      rowKey={(row) => row.Job}
      onSelect={(row) => open(row.Job)}
      empty="No job is active."
    />
  );
}

function Jobs({ watched }: Props) {
  return (
    <DrillDown
      from="jobs"
      title={(job) => `Job ${job}`}
      list={(open) => <JobList open={open} />}
      detail={(job) => <Sessions watched={watched} job={job} />}
    />
  );
}

function DaemonAtRest({ state }: { state: string }) {
  const run = useRun();
  return (
    <Alert
      isInline
      variant={state === 'INACTIVE' ? 'info' : 'warning'}
      title={`The coordinator’s daemon is ${state}`}
    >
      Idle times, traces and purging need it.{' '}
      <RoleButton
        needs="operator"
        variant="link"
        isInline
        onClick={() => run({ title: 'Start the daemon', perform: () => execute(COORDINATOR, 'start') })}
      >
        Start the daemon
      </RoleButton>
    </Alert>
  );
}

export function SessionsPage() {
  return (
    <Product mbean={COORDINATOR} bundle="coordinator">
      {({ State }) => (
        <>
          {State !== 'ACTIVE' && <DaemonAtRest state={String(State)} />}
          <Sections
            label="Activity"
            tabs={{
              Sessions: <Sessions watched={State === 'ACTIVE'} />,
              Jobs: <Jobs watched={State === 'ACTIVE'} />,
              Holds: <ChosenDatabase>{(database) => <Holds database={database} />}</ChosenDatabase>,
            }}
          />
        </>
      )}
    </Product>
  );
}
