import { Label } from '@patternfly/react-core';
import { execute } from '../../node/jolokia';
import { useReport } from '../../node/poll';
import { FASTPATH } from '../../node/products';
import { RoleButton, useRun } from '../../parts/actions';
import { Counters, NotHosted, Product } from '../../parts/Product';
import { ReportTable } from '../../parts/ReportTable';
import { Sections } from '../../parts/Sections';

const COLUMNS = ['File', 'State', 'Calls', 'Hit %', 'Misses', 'Dropped', 'Reasons'] as const;

function Files({ hosted }: { hosted: boolean }) {
  const run = useRun();
  const advise = () => run({ title: 'Statements worth adding', perform: () => execute(FASTPATH, 'advise') });
  const restart = () =>
    run({
      title: 'Restart the buffer',
      confirm: 'The buffer is emptied, its counts are zeroed, and every Start and Stop is undone.',
      perform: () => execute(FASTPATH, 'restart'),
    });
  return (
    <>
      <div className="adamesh-line">
        <RoleButton needs="operator" variant="secondary" onClick={advise}>
          Advise
        </RoleButton>
        <RoleButton needs="operator" variant="secondary" onClick={restart}>
          Restart the buffer
        </RoleButton>
        <span className="adamesh-note">
          Dropped counts the changes that emptied a file’s replies. Reasons tell why calls were excluded.
        </span>
      </div>
      <ReportTable
        label="files"
        polled={useReport<(typeof COLUMNS)[number]>(FASTPATH, 'Files')}
        columns={COLUMNS.filter((column) => hosted || column !== 'State')}
        cells={{
          State: ({ State }) => (
            <Label isCompact color={State === 'Optimised' ? 'green' : 'grey'}>
              {State}
            </Label>
          ),
        }}
        rowKey={(row) => row.File}
        actions={[
          {
            label: 'Start',
            needs: 'operator',
            when: (row) => row.State === 'Disabled',
            action: ({ File }) => ({
              title: `Optimise ${File}`,
              perform: () => execute(FASTPATH, 'start', File),
            }),
          },
          {
            label: 'Stop',
            needs: 'operator',
            when: (row) => !['Disabled', 'NotDefined'].includes(row.State),
            action: ({ File }) => ({
              title: `Leave ${File} alone`,
              perform: () => execute(FASTPATH, 'stop', File),
            }),
          },
        ]}
        empty="Fastpath has seen no call to a file."
      />
    </>
  );
}

function Jobs() {
  return (
    <ReportTable label="jobs" polled={useReport(FASTPATH, 'Jobs')} empty="Fastpath has served no job." />
  );
}

function Statements() {
  return (
    <ReportTable
      label="statements"
      polled={useReport<'Settings'>(FASTPATH, 'Statements')}
      cells={{ Settings: (row) => <span className="adamesh-settings">{row.Settings}</span> }}
      empty="The deck has no FASTPATH statement for a file."
    />
  );
}

export function FastpathPage() {
  return (
    <Product mbean={FASTPATH} bundle="afp">
      {(afp) => (
        <>
          {afp.State !== 'active' && <NotHosted name="Fastpath" product="AFP" />}
          <Counters
            of={{ ...afp, Rate: `${Math.floor((100 * Number(afp.Hits)) / Math.max(1, Number(afp.Calls)))}%` }}
            show={{
              Calls: 'Calls',
              Rate: 'Hit rate',
              DirectHits: 'Direct hits',
              ReadAheadHits: 'Read-ahead hits',
              Exclusions: 'Excluded',
              Items: 'Replies kept',
              Bytes: 'Bytes kept',
            }}
          />
          <Sections
            label="Fastpath"
            tabs={{
              Files: <Files hosted={afp.State === 'active'} />,
              Jobs: <Jobs />,
              Statements: <Statements />,
            }}
          />
        </>
      )}
    </Product>
  );
}
