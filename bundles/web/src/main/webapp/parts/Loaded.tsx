import { HawtioEmptyCard, HawtioLoadingCard } from '@hawtio/react';
import { Alert } from '@patternfly/react-core';
import type { ReactNode } from 'react';
import type { Polled } from '../node/poll';

interface Props<T> {
  polled: Polled<T>;
  /** What to say if the MBean does not exist. */
  absent?: string;
  children: (value: T) => ReactNode;
}

/** Shows a value once it is there, and otherwise why it is not. */
export function Loaded<T>({ polled: { value, error }, absent, children }: Props<T>) {
  if (error?.kind === 'absent') {
    return <HawtioEmptyCard title="Not running" message={absent ?? error.message} />;
  }
  if (!error && value === undefined) {
    return <HawtioLoadingCard />;
  }
  return (
    <>
      {error && (
        <Alert
          isInline
          variant={['forbidden', 'overdue'].includes(error.kind) ? 'warning' : 'danger'}
          title={error.message}
        >
          {value !== undefined && 'What follows is the last answer, and may be out of date.'}
        </Alert>
      )}
      {value !== undefined && children(value)}
    </>
  );
}
