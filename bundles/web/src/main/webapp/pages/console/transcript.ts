import { causeOf, command } from '../../node/jolokia';

interface Entry {
  id: number;
  text: string;
  /** Missing while the command runs. */
  lines?: readonly string[];
  failed?: boolean;
}

const MOST_COMMANDS = 100;
const MOST_LINES = 10_000;

let entries: readonly Entry[] = [];
let history: readonly string[] = [];
let lastId = 0;
let queue = Promise.resolve();
const listeners = new Set<() => void>();

/** Drops the oldest entries that are beyond the bounds, but never the newest. */
function show(all: readonly Entry[]): void {
  let lines = 0;
  const tooOld = all.findLastIndex((entry) => (lines += entry.lines?.length ?? 0) > MOST_LINES);
  entries = all.slice(Math.min(tooOld + 1, all.length - 1)).slice(-MOST_COMMANDS);
  listeners.forEach((listener) => listener());
}

/** Outlasts a visit to another page. It is never stored, since a command may hold a password. */
export const transcript = {
  entries: () => entries,
  history: () => history,
  clear: () => show([]),

  subscribe: (listener: () => void) => {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  },

  /** Commands run in the order in which they were typed. */
  run: (text: string) => {
    const id = ++lastId;
    const answer = (outcome: Partial<Entry>) =>
      show(entries.map((entry) => (entry.id === id ? { ...entry, ...outcome } : entry)));
    history = [...history.filter((old) => old !== text), text].slice(-MOST_COMMANDS);
    show([...entries, { id, text }]);
    queue = queue
      .then(() => command(text))
      .then(
        (lines) => answer({ lines }),
        (thrown: unknown) => answer({ lines: causeOf(thrown).split('\n'), failed: true }),
      );
  },
};
