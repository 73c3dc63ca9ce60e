import type { ComponentType } from 'react';
import { ConsolePage } from './console/ConsolePage';
import { NetworkPage } from './network/NetworkPage';
import { SessionsPage } from './sessions/SessionsPage';
import { ControlsPage } from './controls/ControlsPage';
import { SecurityPage } from './security/SecurityPage';
import { FastpathPage } from './fastpath/FastpathPage';
import { VistaPage } from './vista/VistaPage';
import { TransactionsPage } from './transactions/TransactionsPage';
import { DatabasesPage } from './databases/DatabasesPage';
import { TrafficPage } from './traffic/TrafficPage';

/** In the order of the side bar. Hawtio marks each entry whose path begins the address, so none may begin another. */
export const pages: readonly { path: string; title: string; Content: ComponentType }[] = [
  { path: 'network', title: 'Network', Content: NetworkPage },
  { path: 'traffic', title: 'Traffic', Content: TrafficPage },
  { path: 'sessions', title: 'Sessions', Content: SessionsPage },
  { path: 'controls', title: 'Controls', Content: ControlsPage },
  { path: 'security', title: 'Security', Content: SecurityPage },
  { path: 'fastpath', title: 'Fastpath', Content: FastpathPage },
  { path: 'vista', title: 'Vista', Content: VistaPage },
  { path: 'transactions', title: 'Transactions', Content: TransactionsPage },
  { path: 'databases', title: 'Databases', Content: DatabasesPage },
  { path: 'console', title: 'Console', Content: ConsolePage },
];
