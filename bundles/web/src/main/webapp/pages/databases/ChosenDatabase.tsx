import { FormSelect, FormSelectOption } from '@patternfly/react-core';
import { Fragment, useState, type ReactNode } from 'react';
import { useReport } from '../../node/poll';
import { DATABASE } from '../../node/products';
import { Loaded } from '../../parts/Loaded';

/** Lets the user pick one of the node's embedded databases, and shows something of it. */
export function ChosenDatabase({ children }: { children: (database: string) => ReactNode }) {
  const [wanted, setWanted] = useState('');
  return (
    <Loaded
      polled={useReport<'Database' | 'State' | 'Encoding' | 'SAF'>(DATABASE, 'Databases')}
      absent="The bundle io.adamesh.database is not running on this node."
    >
      {({ rows }) => {
        const chosen = rows.find((row) => row.Database === wanted) ?? rows[0];
        if (!chosen) {
          return (
            <p className="adamesh-note">This node has no embedded database. Each is shown on its own node.</p>
          );
        }
        return (
          <>
            <div className="adamesh-line">
              <label htmlFor="database">Database</label>
              <FormSelect
                id="database"
                className="adamesh-narrow"
                value={chosen.Database}
                onChange={(_, id) => setWanted(id)}
              >
                {rows.map(({ Database, State }) => (
                  <FormSelectOption
                    key={Database}
                    value={Database}
                    label={State === 'OPEN' ? Database : `${Database} (${State})`}
                  />
                ))}
              </FormSelect>
              <span className="adamesh-note">
                Encoding {chosen.Encoding}
                {chosen.SAF === 'Y' && ', guarded by ADASAF'}
              </span>
            </div>
            <Fragment key={`${chosen.Database} ${chosen.State}`}>{children(chosen.Database)}</Fragment>
          </>
        );
      }}
    </Loaded>
  );
}
