import { Label } from '@patternfly/react-core';
import { useReport } from '../../node/poll';
import { VISTA } from '../../node/products';
import { Counters, NotHosted, Product } from '../../parts/Product';
import { ReportTable } from '../../parts/ReportTable';
import { Sections } from '../../parts/Sections';

function Translations() {
  return (
    <ReportTable
      label="translations"
      polled={useReport<'Limit'>(VISTA, 'Translations')}
      cells={{ Limit: (row) => (row.Limit === '0' ? 'none' : row.Limit) }}
      empty="The deck has no TRANSLATE statement."
    />
  );
}

function Partitions() {
  return (
    <ReportTable
      label="partitions"
      polled={useReport<'Up to' | 'State'>(VISTA, 'Partitions')}
      cells={{
        'Up to': (row) => row['Up to'] || <span className="adamesh-note">the rest</span>,
        State: ({ State }) => (
          <Label isCompact color={State === 'PRESENT' ? 'green' : 'red'}>
            {State}
          </Label>
        ),
      }}
      empty="The deck has no PARTITION statement."
    />
  );
}

function Generations() {
  return <ReportTable label="generations" polled={useReport(VISTA, 'Generations')} />;
}

export function VistaPage() {
  return (
    <Product mbean={VISTA} bundle="avi">
      {(vista) => (
        <>
          {vista.State !== 'active' && <NotHosted name="Vista" product="AVI" />}
          <Counters
            of={vista}
            show={{
              Calls: 'Calls',
              CallsTranslated: 'Translated',
              CallsPartitioned: 'To partitioned files',
              CallsRefused: 'Refused',
              SerialCommits: 'Serial commits',
              PartialCommits: 'Partial commits',
              BackOuts: 'Back-outs',
            }}
          />
          <Sections
            label="Vista"
            tabs={{
              Translations: <Translations />,
              Partitions: <Partitions />,
              Generations: <Generations />,
            }}
          />
        </>
      )}
    </Product>
  );
}
