import { Alert } from '@patternfly/react-core';
import { useReport } from '../../node/poll';
import { CAS } from '../../node/products';
import { Counters, Product } from '../../parts/Product';
import { ReportTable } from '../../parts/ReportTable';

function Members() {
  return <ReportTable label="members" polled={useReport(CAS, 'Members')} />;
}

export function Group() {
  return (
    <Product mbean={CAS} bundle="cas">
      {(cas) =>
        cas.Group === 'NONE' ? (
          <p className="adamesh-note">
            This node is in no group, so its controls are its own. A GROUP statement in the deck joins one.
          </p>
        ) : (
          <>
            {Number(cas.MemberCount) < Number(cas.Majority) && (
              <Alert
                isInline
                variant="warning"
                title="Too few members are active, so no control can be changed"
              />
            )}
            <Counters
              of={cas}
              show={{
                Group: 'Group',
                MemberCount: 'Active members',
                Majority: 'Needed for a change',
                SharedVersion: 'Version of the controls',
                SessionsMoved: 'Sessions moved',
              }}
            />
            <Members />
          </>
        )
      }
    </Product>
  );
}
