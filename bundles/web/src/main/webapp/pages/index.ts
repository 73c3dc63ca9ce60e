import type { ComponentType } from 'react';
import { NetworkPage } from './network/NetworkPage';

/** In the order of the side bar. Hawtio marks each entry whose path begins the address, so none may begin another. */
export const pages: readonly { path: string; title: string; Content: ComponentType }[] = [
  { path: 'network', title: 'Network', Content: NetworkPage },
];
