import { execute, type Row } from '../../node/jolokia';
import { COORDINATOR } from '../../node/products';
import type { Action } from '../../parts/actions';

export type Named = Row<'Session' | 'Job' | 'User'>;

/** The numbers on the page are this node's. Under another perspective they would name other sessions. */
async function here(operation: string, text: string): Promise<string[]> {
  await execute(COORDINATOR, 'perspectiveFor', 'LOCAL');
  return execute(COORDINATOR, operation, text);
}

export function purge({ Session, Job, User }: Named): Action {
  return {
    title: `Purge session ${Session}`,
    confirm: `The open transaction of ${User} in job ${Job} is backed out, and its holds are released. Its running or next call gets response 9.`,
    perform: () => here('purgeSession', Session),
  };
}

/** Starting a trace again would cut a longer one short. */
export function isTraced(parameters: string): boolean {
  return /(^|,)TRACE=0*[1-9]/.test(parameters.replace(/'[^']*'/g, ''));
}

export function trace(session: string): Action {
  return { title: `Trace session ${session}`, perform: () => here('modifySession', `${session} TRACE=4`) };
}

export function reset(session: string): Action {
  return { title: `Reset session ${session}`, perform: () => here('resetSession', session) };
}
