import { Alert } from '@patternfly/react-core';
import type { ReactNode } from 'react';
import { useAttributes, type Attributes } from '../node/products';
import { Loaded } from './Loaded';

interface Props {
  mbean: string;
  /** Without `io.adamesh.`. */
  bundle: string;
  children: (attributes: Attributes) => ReactNode;
}

/** Shows a product's page while its bundle runs. */
export function Product({ mbean, bundle, children }: Props) {
  return (
    <Loaded
      polled={useAttributes(mbean)}
      absent={`The bundle io.adamesh.${bundle} is not running on this node.`}
    >
      {children}
    </Loaded>
  );
}

export function NotHosted({ name, product }: { name: string; product: string }) {
  return (
    <Alert isInline variant="info" title={`${name} is not hosted on this node`}>
      To turn it on, put PRODUCT={product} into etc/sysco.parms and give RELOAD. The coordinator’s daemon must
      run too.
    </Alert>
  );
}

/** Some attributes, each under its caption. */
export function Counters({ of, show }: { of: Attributes; show: Record<string, string> }) {
  return (
    <dl className="adamesh-counters">
      {Object.entries(show).map(([name, caption]) => (
        <div key={name}>
          <dt>{caption}</dt>
          <dd>{of[name]?.toLocaleString('en')}</dd>
        </div>
      ))}
    </dl>
  );
}
