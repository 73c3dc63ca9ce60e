import { NODE } from '../../node/jolokia';
import { useReport } from '../../node/poll';
import { Panel } from '../../parts/Panel';
import { ReportTable } from '../../parts/ReportTable';

export function NetworkPage() {
  return (
    <Panel title="Links">
      <ReportTable label="links" polled={useReport(NODE, 'Links')} />
    </Panel>
  );
}
