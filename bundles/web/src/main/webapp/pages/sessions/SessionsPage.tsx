import { Alert } from '@patternfly/react-core';
import { execute } from '../../node/jolokia';
import { useReport } from '../../node/poll';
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

function SessionList({ watched, open }: { watched: boolean; open: (session: string) => void }) {
  return (
    <ReportTable
      label="sessions"
      polled={useReport<(typeof COLUMNS)[number] | 'In transaction'>(COORDINATOR, 'Sessions')}
      columns={COLUMNS}
      cells={{
        Session: (row) => <span className="adamesh-opens">{row.Session}</span>,
        Status: (row) => row.Status + (row['In transaction'] === 'Y' ? ', in transaction' : ''),
      }}
      rowKey={(row) => row.Session}
      onSelect={(row) => open(row.Session)}
      actions={watched ? [{ label: 'Purge', needs: 'operator', action: purge }] : undefined}
      empty="No client is connected to this node."
    />
  );
}

function Jobs() {
  return <ReportTable label="jobs" polled={useReport(COORDINATOR, 'Jobs')} empty="No job is active." />;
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
              Sessions: (
                <DrillDown
                  from="sessions"
                  title={(session) => `Session ${session}`}
                  list={(open) => <SessionList watched={State === 'ACTIVE'} open={open} />}
                  detail={(session) => <SessionDetail session={session} />}
                />
              ),
              Jobs: <Jobs />,
              Holds: <ChosenDatabase>{(database) => <Holds database={database} />}</ChosenDatabase>,
            }}
          />
        </>
      )}
    </Product>
  );
}
