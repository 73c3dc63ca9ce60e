import { execute } from '../../node/jolokia';
import { useReport } from '../../node/poll';
import { DATABASE } from '../../node/products';
import { ReportTable, type RowAction } from '../../parts/ReportTable';

type Column = 'Session' | 'Name';

function stopUser(database: string): RowAction<Column> {
  return {
    label: 'Stop user',
    needs: 'operator',
    action: ({ Session, Name }) => ({
      title: `Stop session ${Session}`,
      confirm: `${Name} loses its changes, holds and command IDs at database ${database}. Its waiting or next call gets response 9.`,
      perform: () => execute(DATABASE, 'stopUser', `${database} ${Session}`),
    }),
  };
}

export function Users({ database }: { database: string }) {
  return (
    <ReportTable
      label="users"
      polled={useReport<Column>(DATABASE, 'Users', database)}
      rowKey={(row) => row.Session}
      actions={[stopUser(database)]}
      empty="No session is open at this database."
    />
  );
}

export function Holds({ database }: { database: string }) {
  return (
    <ReportTable
      label="holds"
      polled={useReport<Column | 'File' | 'ISN' | 'State'>(DATABASE, 'Holds', database)}
      rowKey={(row) => `${row.File} ${row.ISN} ${row.Session} ${row.State}`}
      actions={[stopUser(database)]}
      empty="No record is held."
    />
  );
}
