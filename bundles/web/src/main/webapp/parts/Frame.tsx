import { Alert, Label, PageSection, Title } from '@patternfly/react-core';
import { Component, useEffect, type ReactNode } from 'react';
import { NODE } from '../node/jolokia';
import { useReport } from '../node/poll';
import { RoleContext } from '../node/user';
import { Actions } from './actions';

const IDENTITY_MS = 10_000;

/** Keeps the fault of one page from blanking all of Hawtio. */
class Boundary extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(fault: unknown) {
    return { fault: String(fault) };
  }

  override render() {
    const { fault } = this.state;
    return fault ? <Alert variant="danger" title={`This page failed: ${fault}`} /> : this.props.children;
  }
}

/** An operator has a tab of the browser for each node, and must tell them apart. */
function useTabTitle(title: string): void {
  useEffect(() => {
    const before = document.title;
    document.title = title;
    return () => {
      document.title = before;
    };
  }, [title]);
}

/** What is around every page: its title, the node and role, and the dialog and messages of its actions. */
export function Frame({ title, children }: { title: string; children: ReactNode }) {
  const role = useReport<'Role'>(NODE, 'User', '', IDENTITY_MS).value?.rows[0]?.Role ?? '';
  const node = useReport<'Node'>(NODE, 'Nodes', '', IDENTITY_MS).value?.rows[0]?.Node;
  useTabTitle(node ? `${node}: ${title}` : title);
  return (
    <RoleContext.Provider value={role}>
      <PageSection variant="light" className="adamesh-title">
        <Title headingLevel="h1">{title}</Title>
        {node && <Label color="blue">Node {node}</Label>}
        {role && <Label>Role {role}</Label>}
      </PageSection>
      <PageSection className="adamesh-page">
        <Actions>
          <Boundary>{children}</Boundary>
        </Actions>
      </PageSection>
    </RoleContext.Provider>
  );
}
