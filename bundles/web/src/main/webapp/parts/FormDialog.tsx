import { Alert, Button, Form, Modal } from '@patternfly/react-core';
import { useId, useState, type FormEvent, type ReactNode } from 'react';
import { causeOf } from '../node/jolokia';
import { useRun } from './actions';

interface Props {
  title: string;
  /** The text of its button. */
  verb: string;
  isDangerous?: boolean;
  /** Missing while there is nothing to submit. */
  perform?: () => Promise<readonly string[]>;
  onClose: () => void;
  children: ReactNode;
}

/** A form that stays open with its input, and shows why, if the node refuses it. */
export function FormDialog({ title, verb, isDangerous, perform, onClose, children }: Props) {
  const id = useId();
  const run = useRun();
  const [busy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState('');

  const submit = (event: FormEvent) => {
    event.preventDefault();
    if (!perform || busy) {
      return;
    }
    setBusy(true);
    perform().then(
      (lines) => {
        onClose();
        run({ title, perform: () => Promise.resolve(lines) });
      },
      (thrown: unknown) => {
        setBusy(false);
        setRefusal(causeOf(thrown));
      },
    );
  };

  return (
    <Modal
      isOpen
      position="top"
      variant={isDangerous ? 'small' : 'medium'}
      titleIconVariant={isDangerous ? 'warning' : undefined}
      title={title}
      description={refusal && <Alert isInline variant="danger" role="alert" title={refusal} />}
      onClose={onClose}
      actions={[
        <Button
          key="yes"
          type="submit"
          form={id}
          variant={isDangerous ? 'danger' : 'primary'}
          isAriaDisabled={!perform || busy}
        >
          {verb}
        </Button>,
        <Button key="no" variant="link" onClick={onClose}>
          Cancel
        </Button>,
      ]}
    >
      <Form id={id} onSubmit={submit} className="adamesh-form">
        {children}
      </Form>
    </Modal>
  );
}
