import {
  Alert,
  Button,
  Form,
  FormGroup,
  FormSelect,
  FormSelectOption,
  Modal,
  TextInput,
} from '@patternfly/react-core';
import { useState, type FormEvent } from 'react';
import type { Row } from '../../node/jolokia';
import { ONCE, useReport } from '../../node/poll';
import { quoted, SAF } from '../../node/products';
import { Loaded } from '../../parts/Loaded';

export type Question = Row<'User' | 'Resource' | 'Access' | 'Class'>;

function argumentsOf({ User, Resource, Access, Class }: Question): string {
  return [User, Resource, Access, Class].map(quoted).join(' ');
}

function Answer({ question }: { question: Question }) {
  return (
    <Loaded polled={useReport<'Verdict' | 'For' | 'Reason'>(SAF, 'Why', argumentsOf(question), ONCE)}>
      {({ rows }) =>
        rows.map(({ Verdict, For, Reason }) => (
          <Alert
            key={For}
            isInline
            variant={Verdict === 'PERMITTED' ? 'success' : Verdict === 'DENIED' ? 'danger' : 'warning'}
            title={`${Verdict} FOR ${For}`}
          >
            {Reason}
          </Alert>
        ))
      }
    </Loaded>
  );
}

/** Asks the rules in force. A violation also brings the reason that it was given. */
export function WhyDialog({
  first,
  onClose,
}: {
  first: Question & { Reason?: string };
  onClose: () => void;
}) {
  const [typed, setTyped] = useState<Question>(first);
  const [asked, setAsked] = useState({ question: typed, times: 0 });
  const input = (name: keyof Question) => ({
    id: `why-${name}`,
    value: typed[name],
    onChange: (_: unknown, text: string) => setTyped({ ...typed, [name]: text }),
  });
  const ask = (event: FormEvent) => {
    event.preventDefault();
    setAsked({ question: typed, times: asked.times + 1 });
  };
  return (
    <Modal isOpen position="top" variant="medium" title="Why was this refused?" onClose={onClose}>
      <Form onSubmit={ask} className="adamesh-form">
        {first.Reason && (
          <p>
            <b>At the time:</b> {first.Reason}
          </p>
        )}
        <div className="adamesh-columns">
          <FormGroup label="User" fieldId="why-User">
            <TextInput {...input('User')} />
          </FormGroup>
          <FormGroup label="Resource" fieldId="why-Resource">
            <TextInput {...input('Resource')} required placeholder="CMD012.FIL011" />
          </FormGroup>
          <FormGroup label="Access" fieldId="why-Access">
            <FormSelect {...input('Access')}>
              {['READ', 'UPDATE', 'CONTROL', 'ALTER'].map((access) => (
                <FormSelectOption key={access} value={access} label={access} />
              ))}
            </FormSelect>
          </FormGroup>
          <FormGroup label="Class" fieldId="why-Class">
            <TextInput {...input('Class')} placeholder="as in saf.parms" />
          </FormGroup>
        </div>
        <div className="adamesh-line">
          <Button type="submit">Ask the rules</Button>
          <span className="adamesh-note">The rules now in force answer. Nothing is counted or recorded.</span>
        </div>
        <div role="status" className="adamesh-section">
          {asked.question.Resource && <Answer key={asked.times} question={asked.question} />}
        </div>
      </Form>
    </Modal>
  );
}
