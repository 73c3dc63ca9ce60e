import { jolokiaService } from '@hawtio/react';

export const NODE = 'adamesh:type=Node';

/** Longer than any command of the node waits for another node. */
const PATIENCE_MS = 90_000;

const SAF_REFUSAL = /^AMH1022E\W.* needs /i;

export type Row<C extends string = string> = Readonly<Record<C, string>>;

/** C names the columns that a page reads. */
export interface Report<C extends string = string> {
  columns: readonly C[];
  rows: readonly Row<C>[];
  truncated: boolean;
}

/**
 * `absent`: there is no such MBean. `forbidden`: the user lacks the role, or SAF refuses. `overdue`: the answer is
 * still awaited. `unanswered`: none will come.
 */
export class NodeError extends Error {
  constructor(
    readonly kind: 'absent' | 'forbidden' | 'overdue' | 'unanswered' | 'failed',
    message: string,
  ) {
    super(message);
  }

  static of(thrown: unknown): NodeError {
    return thrown instanceof NodeError
      ? thrown
      : new NodeError('failed', thrown instanceof Error ? thrown.message : String(thrown));
  }
}

/** Why a command has no messages. One that got no answer may have run, and must not be repeated blindly. */
export function causeOf(thrown: unknown): string {
  const { kind, message } = NodeError.of(thrown);
  return kind === 'unanswered' ? `${message} The command may or may not have run.` : message;
}

interface Answer {
  status: number;
  value?: unknown;
  error?: string;
}

// Hawtio's own client cuts long lists short and hides the causes of errors.
async function post(request: object): Promise<Answer> {
  const url = (await jolokiaService.getJolokiaUrl()) ?? 'jolokia';
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ ...request, config: { includeStackTrace: false } }),
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => {
    throw new NodeError('unanswered', 'The node does not answer.');
  });
  if (response.status === 401 || response.status === 403) {
    throw new NodeError('failed', 'Your login has ended. Reload the page to log in again.');
  }
  if (!response.ok) {
    throw new NodeError('failed', `The node answers with HTTP status ${response.status}.`);
  }
  return (await response.json()) as Answer;
}

async function ask(request: { type: string; mbean: string } & Record<string, unknown>): Promise<unknown> {
  const answer = await post(request);
  if (answer.status === 200) {
    return answer.value;
  }
  // Karaf's guard also says "forbidden" of an MBean that does not exist.
  if ([403, 404].includes(answer.status) && (await search(request.mbean)).length === 0) {
    throw new NodeError('absent', `The node has no MBean ${request.mbean}.`);
  }
  const cause = (answer.error ?? `Status ${answer.status}`).replace(/^([\w.]+(Exception|Error) ?: )+/, '');
  throw new NodeError(answer.status === 403 || SAF_REFUSAL.test(cause) ? 'forbidden' : 'failed', cause);
}

/** The names of the MBeans that fit a pattern. */
export async function search(pattern: string): Promise<string[]> {
  return ((await post({ type: 'search', mbean: pattern })).value ?? []) as string[];
}

export async function readAttributes(mbean: string): Promise<Record<string, string | number | boolean>> {
  return (await ask({ type: 'read', mbean })) as Record<string, string | number | boolean>;
}

/** Calls an operation that answers with messages, and gives their lines. */
export async function execute(mbean: string, operation: string, ...texts: string[]): Promise<string[]> {
  const messages = (await ask({ type: 'exec', mbean, operation, arguments: texts })) as string;
  return messages === '' ? [] : messages.split('\n');
}

/** Runs any operator command, such as `D T`. */
export function command(text: string): Promise<string[]> {
  return execute(NODE, 'command', text);
}

/** Reads the operation `report<name>`. */
export async function readReport<C extends string = string>(
  mbean: string,
  name: string,
  text = '',
): Promise<Report<C>> {
  const request = { type: 'exec', mbean, operation: `report${name}`, arguments: [text] };
  const { columns, rows, truncated } = (await ask(request)) as {
    columns: C[];
    rows: string[][];
    truncated: boolean;
  };
  const named = (cells: string[]) =>
    Object.fromEntries(columns.map((column, at) => [column, cells[at] ?? ''])) as Row<C>;
  return { columns, rows: rows.map(named), truncated };
}
