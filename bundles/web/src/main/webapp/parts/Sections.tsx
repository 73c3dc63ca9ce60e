import { Card, CardBody, Tab, Tabs } from '@patternfly/react-core';
import { useState, type ReactNode } from 'react';

/** Tabs by their titles. Only the one in front is mounted, so the others ask the node nothing. */
export function Sections({ label, tabs }: { label: string; tabs: Record<string, ReactNode> }) {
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
          <Tab key={title} eventKey={title} title={title}>
            <CardBody className="adamesh-section">{content}</CardBody>
          </Tab>
        ))}
      </Tabs>
    </Card>
  );
}
