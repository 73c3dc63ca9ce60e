import { useCallback, useEffect, useState } from 'react';
import { NodeError, readReport, type Report } from './jolokia';

export const POLL_MS = 2000;

/** Each refusal is logged, and may count as a violation. */
const AFTER_REFUSAL_MS = 300_000;

/** A node that hangs, or whose network is cut, lets a request wait for long. Old rows must not pass for live. */
const OVERDUE_MS = 5000;
const OVERDUE = new NodeError('overdue', `The node has not answered for over ${OVERDUE_MS / 1000} seconds.`);

/** As an interval: load once, and again only after an action. */
export const ONCE = Infinity;

/** Neither is set while the first answer is awaited. After a failure, `value` is the last good one. */
export interface Polled<T> {
  value?: T;
  error?: NodeError;
}

const refreshers = new Set<() => void>();

/** Has everything on the page load again now. */
export function refreshAll(): void {
  refreshers.forEach((refresh) => refresh());
}

/**
 * Loads again and again, one request at a time, and rests while the tab is hidden. A new `load` starts afresh, so it
 * must come from useCallback or be a constant.
 */
export function usePoll<T>(load: () => Promise<T>, intervalMs = POLL_MS): Polled<T> {
  const [state, setState] = useState<Polled<T> & { load?: unknown }>({});

  useEffect(() => {
    let ended = false;
    let busy = false;
    let again = false;
    let timer: number | undefined;

    const later = (delayMs: number) => {
      if (intervalMs !== ONCE) {
        timer = window.setTimeout(() => (document.hidden ? later(intervalMs) : refresh()), delayMs);
      }
    };
    const show = (outcome: Polled<T>) =>
      setState((old) => ({ value: old.load === load ? old.value : undefined, ...outcome, load }));
    const settle = (outcome: Polled<T>) => {
      busy = false;
      window.clearTimeout(timer);
      if (!ended) {
        show(outcome);
        if (again) {
          refresh();
        } else {
          later(outcome.error?.kind === 'forbidden' ? AFTER_REFUSAL_MS : intervalMs);
        }
      }
    };
    const refresh = () => {
      // An answer that is on its way may be older than what the refresh is for.
      again = busy;
      if (!busy) {
        busy = true;
        window.clearTimeout(timer);
        if (intervalMs !== ONCE) {
          timer = window.setTimeout(() => show({ error: OVERDUE }), OVERDUE_MS);
        }
        load().then(
          (value) => settle({ value }),
          (thrown: unknown) => settle({ error: NodeError.of(thrown) }),
        );
      }
    };

    refreshers.add(refresh);
    refresh();
    return () => {
      ended = true;
      refreshers.delete(refresh);
      window.clearTimeout(timer);
    };
  }, [load, intervalMs]);

  return state.load === load ? state : {};
}

export function useReport<C extends string = string>(
  mbean: string,
  name: string,
  text = '',
  intervalMs = POLL_MS,
): Polled<Report<C>> {
  return usePoll(
    useCallback(() => readReport<C>(mbean, name, text), [mbean, name, text]),
    intervalMs,
  );
}
