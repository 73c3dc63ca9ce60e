import { Title } from '@patternfly/react-core';
import { useCallback } from 'react';
import { readReport } from '../../node/jolokia';
import { usePoll } from '../../node/poll';
import { COORDINATOR } from '../../node/products';
import { RoleButton, useRun } from '../../parts/actions';
import { Loaded } from '../../parts/Loaded';
import { ReportTable } from '../../parts/ReportTable';
import { isTraced, purge, reset, trace, type Named } from './steering';

async function load(session: string) {
  const [facts, calls] = await Promise.all([
    readReport<keyof Named | 'Parameters'>(COORDINATOR, 'Session', session),
    readReport(COORDINATOR, 'Trace', session),
  ]);
  return { facts, calls: { ...calls, rows: calls.rows.toReversed() } };
}

export function SessionDetail({ session }: { session: string }) {
  const run = useRun();
  return (
    <Loaded polled={usePoll(useCallback(() => load(session), [session]))}>
      {({ facts, calls }) =>
        facts.rows.map((row) => (
          <div key={row.Session} className="adamesh-section">
            <dl className="adamesh-session">
              {facts.columns
                .filter((column) => column !== 'Session' && row[column] !== '')
                .map((column) => (
                  <div key={column}>
                    <dt>{column}</dt>
                    <dd>{row[column]}</dd>
                  </div>
                ))}
            </dl>
            <div className="adamesh-line">
              <RoleButton
                needs="operator"
                variant="secondary"
                size="sm"
                isAriaDisabled={isTraced(row.Parameters)}
                onClick={() => run(trace(session))}
              >
                {isTraced(row.Parameters) ? 'Tracing is on' : 'Start tracing'}
              </RoleButton>
              <RoleButton needs="operator" variant="secondary" size="sm" onClick={() => run(reset(session))}>
                Reset to its controls
              </RoleButton>
              <RoleButton
                needs="operator"
                variant="secondary"
                isDanger
                size="sm"
                onClick={() => run(purge(row))}
              >
                Purge
              </RoleButton>
            </div>
            <Title headingLevel="h3">Last calls, newest first</Title>
            <ReportTable
              label="calls"
              polled={{ value: calls }}
              empty={
                isTraced(row.Parameters)
                  ? 'The session has made no call since tracing began.'
                  : 'No call has been traced. Trace this session, or give its control TRACE.'
              }
            />
          </div>
        ))
      }
    </Loaded>
  );
}
