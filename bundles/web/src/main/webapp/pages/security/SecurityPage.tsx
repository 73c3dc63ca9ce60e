import { Alert, Button } from '@patternfly/react-core';
import { useState } from 'react';
import { useReport } from '../../node/poll';
import { SAF } from '../../node/products';
import { Counters, Product } from '../../parts/Product';
import { ReportTable } from '../../parts/ReportTable';
import { Sections } from '../../parts/Sections';
import { WhyDialog, type Question } from './WhyDialog';

const BLANK: Question = { User: '', Resource: '', Access: 'READ', Class: '' };

function Violations() {
  const [question, setQuestion] = useState<Question>();
  return (
    <>
      <div className="adamesh-line">
        <Button variant="secondary" onClick={() => setQuestion(BLANK)}>
          Why was this refused?
        </Button>
        <span className="adamesh-note">
          The latest 1,000 are listed. Older ones are in data/log/saf-audit.log.
        </span>
      </div>
      <ReportTable
        label="violations"
        polled={useReport<keyof Question | 'Number' | 'Time' | 'Job' | 'Outcome' | 'Reason'>(
          SAF,
          'Violations',
        )}
        columns={['Time', 'User', 'Job', 'Access', 'Resource', 'Outcome']}
        cells={{ Resource: (row) => row.Resource || row.Reason }}
        rowKey={(row) => row.Number}
        actions={[{ label: 'Why?', needs: 'viewer', when: (row) => row.Access !== '', open: setQuestion }]}
        empty="There has been no violation since the SAF kernel started."
      />
      {question && <WhyDialog first={question} onClose={() => setQuestion(undefined)} />}
    </>
  );
}

function Checks() {
  return <ReportTable label="kinds of checks" polled={useReport(SAF, 'Checks')} />;
}

function Users() {
  return <ReportTable label="users" polled={useReport(SAF, 'Users')} empty="No user is in the cache." />;
}

export function SecurityPage() {
  return (
    <Product mbean={SAF} bundle="saf.kernel">
      {(saf) => (
        <>
          {saf.State !== 'ACTIVE' && (
            <Alert isInline variant="danger" title={`Every check is refused: ${String(saf.State)}`} />
          )}
          {saf.State === 'ACTIVE' && saf.Users === 0 && saf.Profiles === 0 && (
            <Alert isInline variant="info" title="This node has no security rules">
              They go into etc/security/. Calls are checked on links and databases that have SAF=Y.
            </Alert>
          )}
          <Counters
            of={saf}
            show={{
              Violations: 'Violations',
              ChecksGranted: 'Granted by the rules',
              ChecksDenied: 'Denied by the rules',
              ChecksSaved: 'Answered from cache',
              LogonsDenied: 'Failed logons',
              Users: 'Users defined',
              Profiles: 'Profiles',
            }}
          />
          <Sections
            label="Security"
            tabs={{ Violations: <Violations />, Checks: <Checks />, 'Users in the cache': <Users /> }}
          />
        </>
      )}
    </Product>
  );
}
