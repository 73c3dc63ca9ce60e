import { Alert, Checkbox, Label, LabelGroup } from '@patternfly/react-core';
import { useState } from 'react';
import { execute, type Row } from '../../node/jolokia';
import { useReport } from '../../node/poll';
import { ATM } from '../../node/products';
import { FormDialog } from '../../parts/FormDialog';

import { Counters, NotHosted, Product } from '../../parts/Product';
import { ReportTable, type RowAction } from '../../parts/ReportTable';
import { Sections } from '../../parts/Sections';

type Column = 'Transaction' | 'State' | 'Branches' | 'Note';

/** The states in which the manager takes an operator's decision. */
const OPEN = ['COMMITTING', 'UNDECIDED', 'PREPARED', 'OTHER_MANAGER', 'PARKED'];

function branches({ Branches }: Row<'Branches'>) {
  return (
    <LabelGroup numLabels={8}>
      {Branches.split(', ').map((branch) => (
        <Label
          key={branch}
          isCompact
          color={/UNREACHABLE/.test(branch) ? 'red' : /PREPARED/.test(branch) ? 'orange' : 'grey'}
        >
          {branch}
        </Label>
      ))}
    </LabelGroup>
  );
}

function force(label: string, decision: string): RowAction<Column> {
  return {
    label,
    needs: 'admin',
    when: (row) => OPEN.includes(row.State),
    action: ({ Transaction, State, Branches, Note }) => ({
      title: `Force ${decision}`,
      confirm:
        `Transaction ${Transaction} is ${State}, with the branches ${Branches}${Note && `; ${Note}`}. ` +
        'If a database or its manager has decided otherwise, the databases will disagree. This cannot be undone, and is recorded under your name.',
      perform: () => execute(ATM, 'force', `${Transaction} ${decision}`),
    }),
  };
}

const FORCES = [force('Commit', 'COMMIT'), force('Back out', 'BACKOUT')];

function ForgetForm({ id, onClose }: { id: string; onClose: () => void }) {
  const [anyway, setAnyway] = useState(false);
  return (
    <FormDialog
      title={`Forget ${id}`}
      verb="Forget"
      isDangerous
      perform={() => execute(ATM, 'forget', anyway ? `${id} ANYWAY` : id)}
      onClose={onClose}
    >
      <p>Its record is dropped for good. First make sure that its databases agree.</p>
      <Checkbox
        id="forget-anyway"
        label="Also if a database cannot be reached, as it is gone for good"
        isChecked={anyway}
        onChange={(_, on) => setAnyway(on)}
      />
    </FormDialog>
  );
}

const SHARED = {
  cells: {
    Transaction: (row: Row<Column>) => <span className="adamesh-whole">{row.Transaction}</span>,
    Branches: branches,
  },
  rowKey: (row: Row<Column>) => row.Transaction,
};

function InDoubt() {
  return (
    <ReportTable
      {...SHARED}
      label="transactions in doubt"
      polled={useReport<Column>(ATM, 'InDoubt')}
      actions={FORCES}
      empty="No transaction awaits its second phase."
    />
  );
}

function Suspect() {
  const [forgetting, setForgetting] = useState<string>();
  return (
    <>
      <ReportTable
        {...SHARED}
        label="suspect transactions"
        polled={useReport<Column>(ATM, 'Suspect')}
        actions={[
          ...FORCES,
          { label: 'Forget', needs: 'admin', open: (row) => setForgetting(row.Transaction) },
        ]}
        empty="No transaction was forced, has a mixed outcome, or is left to an operator."
      />
      {forgetting && <ForgetForm id={forgetting} onClose={() => setForgetting(undefined)} />}
    </>
  );
}

function Active() {
  return (
    <ReportTable
      label="active transactions"
      polled={useReport<'Branches'>(ATM, 'Active')}
      cells={{ Branches: branches }}
      empty="No transaction is open."
    />
  );
}

export function TransactionsPage() {
  return (
    <Product mbean={ATM} bundle="atm">
      {(atm) => {
        const state = String(atm.State);
        if (state === 'INACTIVE') {
          return <NotHosted name="The Transaction Manager" product="ATM" />;
        }
        const hasEnded = state === 'ENDED' || state === 'HALTED';
        return (
          <>
            {state !== 'ACTIVE' && (
              <Alert isInline variant="warning" title={`The Transaction Manager is ${state}`}>
                {hasEnded && 'ATM START starts it again.'}
              </Alert>
            )}
            <Counters
              of={atm}
              show={{
                TwoPhaseCommits: 'Two-phase commits',
                OnePhaseCommits: 'One-phase commits',
                SerialCommits: 'Serial commits',
                BackOuts: 'Back-outs',
                TimeOuts: 'Time-outs',
                Recovered: 'Recovered',
                Mixed: 'Mixed outcomes',
              }}
            />
            {!hasEnded && (
              <Sections
                label="Transactions"
                tabs={{ 'In doubt': <InDoubt />, Suspect: <Suspect />, Active: <Active /> }}
                counts={{ 'In doubt': atm.InDoubt, Suspect: atm.Suspect, Active: atm.Active }}
              />
            )}
          </>
        );
      }}
    </Product>
  );
}
