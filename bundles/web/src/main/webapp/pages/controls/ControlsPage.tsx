import { Checkbox } from '@patternfly/react-core';
import { useState } from 'react';
import { execute } from '../../node/jolokia';
import { useReport } from '../../node/poll';
import { COORDINATOR } from '../../node/products';
import { RoleButton } from '../../parts/actions';
import { FormDialog } from '../../parts/FormDialog';
import { Product } from '../../parts/Product';
import { ReportTable } from '../../parts/ReportTable';
import { Sections } from '../../parts/Sections';
import { ControlForm } from './ControlForm';
import { Group } from './Group';

/** The source of a control that a command has made or changed. */
const STORED = 'store';

function DeleteForm({ name, onClose }: { name: string; onClose: () => void }) {
  const [forced, setForced] = useState(false);
  return (
    <FormDialog
      title={`Delete ${name}`}
      verb="Delete"
      isDangerous
      perform={() => execute(COORDINATOR, 'purgeControl', forced ? `${name} FORCE` : name)}
      onClose={onClose}
    >
      <p>Its overrides are deleted with it. If the deck has a control of this name, that one holds again.</p>
      <Checkbox
        id="control-force"
        label="Also if sessions use it"
        isChecked={forced}
        onChange={(_, on) => setForced(on)}
      />
    </FormDialog>
  );
}

function Controls() {
  const [editing, setEditing] = useState<string>();
  const [deleting, setDeleting] = useState<string>();
  return (
    <>
      <div className="adamesh-line">
        <RoleButton needs="operator" onClick={() => setEditing('')}>
          Add a control
        </RoleButton>
        <span className="adamesh-note">
          A change holds from each session’s next call. It never alters the deck.
        </span>
      </div>
      <ReportTable
        label="controls"
        polled={useReport<'Control' | 'Source' | 'Parameters'>(COORDINATOR, 'Controls')}
        columns={['Control', 'Parameters', 'Source']}
        cells={{ Parameters: (row) => <span className="adamesh-settings">{row.Parameters}</span> }}
        rowKey={(row) => row.Control}
        actions={[
          { label: 'Edit', needs: 'operator', open: (row) => setEditing(row.Control) },
          {
            label: 'Delete',
            needs: 'operator',
            when: (row) => row.Source === STORED,
            open: (row) => setDeleting(row.Control),
          },
        ]}
        empty="There is no runtime control, so every client gets the defaults."
      />
      {editing !== undefined && <ControlForm name={editing} onClose={() => setEditing(undefined)} />}
      {deleting !== undefined && <DeleteForm name={deleting} onClose={() => setDeleting(undefined)} />}
    </>
  );
}

function History() {
  return (
    <ReportTable
      label="changes"
      polled={useReport(COORDINATOR, 'History')}
      empty="No command has changed a control."
    />
  );
}

export function ControlsPage() {
  return (
    <Product mbean={COORDINATOR} bundle="coordinator">
      {() => (
        <Sections
          label="Runtime controls"
          tabs={{ Controls: <Controls />, History: <History />, Group: <Group /> }}
        />
      )}
    </Product>
  );
}
