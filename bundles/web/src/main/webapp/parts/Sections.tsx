import { Badge, Card, CardBody, Tab, Tabs } from '@patternfly/react-core';
import { useState, type ReactNode } from 'react';

interface Props {
  label: string;
  tabs: Record<string, ReactNode>;
  /** What to show beside a title. */
  counts?: Record<string, ReactNode>;
}

/** Tabs by their titles. Only the one in front is mounted, so the others ask the node nothing. */
export function Sections({ label, tabs, counts }: Props) {
  const [active, setActive] = useState(Object.keys(tabs)[0]);
  return (
    <Card isCompact>
      <Tabs
        aria-label={label}
        activeKey={active}
        onSelect={(_, key) => setActive(String(key))}
        mountOnEnter
        unmountOnExit
      >
        {Object.entries(tabs).map(([title, content]) => (
          <Tab
            key={title}
            eventKey={title}
            title={
              <>
                {title} {counts && <Badge isRead={!counts[title]}>{counts[title]}</Badge>}
              </>
            }
          >
            <CardBody className="adamesh-section">{content}</CardBody>
          </Tab>
        ))}
      </Tabs>
    </Card>
  );
}
