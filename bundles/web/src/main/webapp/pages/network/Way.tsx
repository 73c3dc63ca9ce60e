import { Button, TextInput } from '@patternfly/react-core';
import { useState } from 'react';
import { Messages } from '../../parts/Messages';
import { stepOf, wayOf } from './topology';

const HEADING = 'AMH0170I';

/** A step such as "routing answers 148/1029: …". */
const REFUSAL = /\banswers \d+\/\d+/;

/** Security, Vista and Fastpath decide by file, and the map shows neither files nor Vista's sources. */
export function AskWay({ onAsk }: { onAsk: (target: string) => void }) {
  const [typed, setTyped] = useState('');
  return (
    <form
      className="adamesh-line"
      onSubmit={(event) => {
        event.preventDefault();
        onAsk(typed);
      }}
    >
      <TextInput
        aria-label="Database and file"
        placeholder="dbid.file"
        title="Such as 12 or 12.11"
        className="adamesh-narrow"
        required
        pattern="\d{1,5}(\.\d{1,5})?"
        value={typed}
        onChange={(_, text) => setTyped(text)}
      />
      <Button variant="secondary" type="submit">
        Explain
      </Button>
    </form>
  );
}

/** The lines of EXPLAIN, node by node. */
export function Way({ lines }: { lines: readonly string[] }) {
  const steps = lines.flatMap((line) => stepOf(line) ?? []);
  return (
    <>
      <dl className="adamesh-way">
        {wayOf(lines).map((node) => (
          <div key={node}>
            <dt>{node}</dt>
            <dd>
              {steps
                .filter((step) => step.node === node)
                .map(({ text }, at) => (
                  <p key={at} className={REFUSAL.test(text) ? 'adamesh-severity-E' : undefined}>
                    {text}
                  </p>
                ))}
            </dd>
          </div>
        ))}
      </dl>
      <Messages lines={lines.filter((line) => !stepOf(line) && !line.startsWith(HEADING))} />
    </>
  );
}
