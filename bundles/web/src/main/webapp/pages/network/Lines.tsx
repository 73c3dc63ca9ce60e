import { Label } from '@patternfly/react-core';
import { command, NODE, type Row } from '../../node/jolokia';
import { useReport } from '../../node/poll';
import { count } from '../../parts/numbers';
import { Panel } from '../../parts/Panel';
import { ReportTable, type RowAction } from '../../parts/ReportTable';
import { isForClients } from './topology';

type Column = 'State' | 'Messages' | 'Bytes' | 'Detail';

const COLOURS: Record<string, 'green' | 'orange' | 'red'> = {
  ACTIVE: 'green',
  CONNECTING: 'orange',
  SUSPENDED: 'orange',
  DISABLED: 'red',
};

const cells = {
  State: (row: Row<Column>) => (
    <Label isCompact color={COLOURS[row.State] ?? 'grey'}>
      {row.State}
    </Label>
  ),
  Messages: (row: Row<Column>) => count(row.Messages),
  Bytes: (row: Row<Column>) => count(row.Bytes),
};

const CUTS =
  'Clients that come in by it lose their sessions, and their open transactions are backed out. ' +
  'So do sessions that cross it to another node, unless another path exists or comes within GRACE.';

function verb<K extends 'Link' | 'Driver'>(
  kind: K,
  label: string,
  states: string[],
  confirm?: string,
): RowAction<K | Column> {
  return {
    label,
    needs: 'operator',
    when: (row) => states.includes(row.State),
    action: (row) => ({
      title: `${label} ${kind.toLowerCase()} ${row[kind]}`,
      confirm,
      perform: () => command(`${label.toUpperCase()} ${row[kind]}`),
    }),
  };
}

const linkActions: RowAction<'Link' | 'Driver' | Column>[] = [
  {
    ...verb('Link', 'Connect', []),
    // Only clients can connect a link of theirs.
    when: (row) => ['OPEN', 'DISABLED'].includes(row.State) && !isForClients(row.Driver),
  },
  verb('Link', 'Enable', ['DISABLED']),
  verb(
    'Link',
    'Suspend',
    ['ACTIVE'],
    'Calls wait until you resume the link. Those that wait for REPLYTIM fail.',
  ),
  verb('Link', 'Resume', ['SUSPENDED']),
  verb('Link', 'Disconnect', ['ACTIVE', 'SUSPENDED', 'CONNECTING'], `The partner may connect again. ${CUTS}`),
  verb(
    'Link',
    'Disable',
    ['ACTIVE', 'SUSPENDED', 'CONNECTING', 'OPEN'],
    `The link stays down until you enable it. ${CUTS}`,
  ),
];

const driverActions = [
  verb('Driver', 'Open', ['CLOSED']),
  verb('Driver', 'Close', ['OPEN'], `The driver gives up its port, and disconnects all its links. ${CUTS}`),
];

/** This node's links and drivers, with what can be done to each. */
export function Lines() {
  const links = useReport<'Link' | 'Driver' | Column>(NODE, 'Links');
  const drivers = useReport<'Driver' | Column>(NODE, 'Drivers');
  return (
    <>
      <Panel title="Links of this node">
        <ReportTable
          label="links"
          polled={links}
          rowKey={(row) => row.Link}
          cells={cells}
          actions={linkActions}
          pageSize={10}
        />
      </Panel>
      <Panel title="Drivers of this node">
        <ReportTable
          label="drivers"
          polled={drivers}
          columns={['Driver', 'State', 'Messages', 'Bytes', 'Detail']}
          rowKey={(row) => row.Driver}
          cells={cells}
          actions={driverActions}
        />
      </Panel>
    </>
  );
}
