import { Alert, AlertActionCloseButton, Button, Modal, type ButtonProps } from '@patternfly/react-core';
import { createContext, useCallback, useContext, useState, type ReactNode } from 'react';
import { causeOf, NodeError } from '../node/jolokia';
import { refreshAll } from '../node/poll';
import { useMay, type Role } from '../node/user';
import { Messages } from './Messages';

export interface Action {
  /** Such as "Disable link TODATA". */
  title: string;
  /** The consequence, if the user must agree to it first. */
  confirm?: string;
  perform: () => Promise<readonly string[]>;
}

interface Outcome {
  title: string;
  variant: 'info' | 'success' | 'danger';
  lines: readonly string[];
}

const RunContext = createContext<(action: Action) => void>(() => {
  throw new Error('An action needs a Frame around it.');
});

/** Gives a function that asks if need be, performs an action, shows its messages and refreshes the page. */
export function useRun(): (action: Action) => void {
  return useContext(RunContext);
}

export function Actions({ children }: { children: ReactNode }) {
  const [asking, setAsking] = useState<Action>();
  const [outcome, setOutcome] = useState<Outcome>();

  const perform = useCallback(({ title, perform }: Action) => {
    setAsking(undefined);
    setOutcome({ title: `${title} …`, variant: 'info', lines: [] });
    void perform()
      .then(
        (lines) => setOutcome({ title, variant: 'success', lines }),
        (thrown: unknown) => {
          const verdict = NodeError.of(thrown).kind === 'unanswered' ? 'outcome unknown' : 'failed';
          setOutcome({ title: `${title}: ${verdict}`, variant: 'danger', lines: [causeOf(thrown)] });
        },
      )
      .then(refreshAll);
  }, []);
  const run = useCallback((action: Action) => (action.confirm ? setAsking : perform)(action), [perform]);

  return (
    <RunContext.Provider value={run}>
      {children}
      <div className="adamesh-outcome" role="status">
        {outcome && (
          <Alert
            variant={outcome.variant}
            title={outcome.title}
            actionClose={<AlertActionCloseButton onClose={() => setOutcome(undefined)} />}
          >
            <Messages lines={outcome.lines} />
          </Alert>
        )}
      </div>
      {asking && (
        <Modal
          isOpen
          variant="small"
          titleIconVariant="warning"
          title={`${asking.title}?`}
          onClose={() => setAsking(undefined)}
          actions={[
            <Button key="yes" variant="danger" onClick={() => perform(asking)}>
              {asking.title}
            </Button>,
            <Button key="no" variant="link" onClick={() => setAsking(undefined)}>
              Cancel
            </Button>,
          ]}
        >
          {asking.confirm}
        </Modal>
      )}
    </RunContext.Provider>
  );
}

/** A button that is disabled, and says why, unless the user has the role. */
export function RoleButton({ needs, ...button }: { needs: Role } & Omit<ButtonProps, 'ref'>) {
  const may = useMay()(needs);
  return <Button {...button} {...(may ? {} : { isAriaDisabled: true, title: `Needs the role ${needs}` })} />;
}
