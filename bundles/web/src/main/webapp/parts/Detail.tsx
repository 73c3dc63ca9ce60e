import { Button, Title } from '@patternfly/react-core';
import { useEffect, useRef, useState, type ReactNode } from 'react';

interface Props {
  title: string;
  /** What it leads back to: "sessions". */
  from: string;
  onBack: () => void;
  children: ReactNode;
}

function Detail({ title, from, onBack, children }: Props) {
  const back = useRef<HTMLButtonElement>(null);
  useEffect(() => back.current?.focus(), []);
  return (
    <section aria-label={title} className="adamesh-section">
      <div className="adamesh-line">
        <Button ref={back} variant="link" isInline onClick={onBack}>
          ‹ All {from}
        </Button>
        <Title headingLevel="h2">{title}</Title>
      </div>
      {children}
    </section>
  );
}

interface DrillProps {
  from: string;
  title: (key: string) => string;
  list: (open: (key: string) => void) => ReactNode;
  detail: (key: string) => ReactNode;
}

/** A list, or one of its rows in full. The list stays mounted, so that its filter, page and focus come back. */
export function DrillDown({ from, title, list, detail }: DrillProps) {
  const [opened, setOpened] = useState<{ key?: string; opener?: Element | null }>({});
  const { key, opener } = opened;
  useEffect(() => {
    if (key === undefined && opener instanceof HTMLElement) {
      opener.focus();
    }
  }, [key, opener]);
  return (
    <>
      <div hidden={key !== undefined}>
        {list((next) => setOpened({ key: next, opener: document.activeElement }))}
      </div>
      {key !== undefined && (
        <Detail title={title(key)} from={from} onBack={() => setOpened({ opener })}>
          {detail(key)}
        </Detail>
      )}
    </>
  );
}
