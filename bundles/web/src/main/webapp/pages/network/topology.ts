import type { Row } from '../../node/jolokia';

export type LinkRow = Row<'Node' | 'Link' | 'Driver' | 'Partner' | 'State' | 'Messages'>;

export interface Place {
  id: string;
  name: string;
  /** `outside` stands for all links of one driver that lead to no known node, as those of clients do. */
  kind: 'own' | 'node' | 'lost' | 'outside';
  note: string;
  targets: readonly string[];
}

/** All links between two places. */
export interface Edge {
  from: string;
  to: string;
  name: string;
  health: 'active' | 'impaired' | 'idle' | 'down';
  state: string;
  messagesPerSecond: number;
}

export interface Topology {
  /** The node that serves the page is first. */
  places: readonly Place[];
  edges: readonly Edge[];
}

/** With more nodes, the map leaves clients and captions out. */
export const MOST_IN_DETAIL = 10;

export function isForClients(driver: string): boolean {
  return driver === 'TCPX' || driver === 'SSL';
}

export function pairOf(a: string, b: string): string {
  return [a, b].sort().join(' ');
}

function farEnd(link: LinkRow): string {
  return link.Partner || `${link.Node}/${link.Driver}`;
}

function condition(links: readonly LinkRow[], bothEnds: readonly LinkRow[]): Pick<Edge, 'health' | 'state'> {
  const active = links.filter((link) => link.State === 'ACTIVE').length;
  const toNode = links.some((link) => link.Partner);
  if (bothEnds.some((link) => link.State === 'SUSPENDED')) {
    return { health: 'impaired', state: 'SUSPENDED' };
  }
  if (active === 0) {
    const states = [...new Set(links.map((link) => link.State))];
    const waiting = !toNode && states.includes('OPEN');
    // Beside a red line, OPEN would read as if calls could pass.
    const words = states.map((state) => (state === 'OPEN' ? 'not connected' : state));
    return { health: waiting ? 'idle' : 'down', state: words.join(', ') };
  }
  return toNode && active < links.length
    ? { health: 'impaired', state: `${active} ACTIVE` }
    : { health: 'active', state: 'ACTIVE' };
}

/** Both ends report a link. The first that does gives its name and counts. */
function edgeOf(first: LinkRow, bothEnds: readonly LinkRow[], rate: (link: LinkRow) => number): Edge {
  const links = bothEnds.filter((link) => link.Node === first.Node);
  return {
    from: first.Node,
    to: farEnd(first),
    name: links.length === 1 ? first.Link : `${links.length} links`,
    ...condition(links, bothEnds),
    messagesPerSecond: links.reduce((sum, link) => sum + rate(link), 0),
  };
}

function placeBeyond(link: LinkRow): Place {
  const id = farEnd(link);
  if (link.Partner) {
    return { id, name: id, kind: 'lost', note: 'unreachable', targets: [] };
  }
  const name = isForClients(link.Driver) ? 'Clients' : 'Not linked';
  return { id, name, kind: 'outside', note: link.Driver, targets: [] };
}

export function topologyOf(
  nodes: readonly Row<'Node'>[],
  targets: readonly Row<'Target' | 'Node'>[],
  links: readonly LinkRow[],
  rate: (link: LinkRow) => number,
): Topology {
  const places = new Map<string, Place>();
  nodes.forEach(({ Node }, at) => {
    const own = targets.filter((target) => target.Node === Node).map((target) => target.Target);
    const note = at === 0 ? 'this node' : 'no targets';
    places.set(Node, { id: Node, name: Node, kind: at === 0 ? 'own' : 'node', note, targets: own });
  });
  const shown = links.filter(
    (link) => places.has(link.Node) && (link.Partner !== '' || nodes.length <= MOST_IN_DETAIL),
  );
  const byPair = new Map<string, [LinkRow, ...LinkRow[]]>();
  for (const link of shown) {
    const pair = pairOf(link.Node, farEnd(link));
    byPair.set(pair, [...(byPair.get(pair) ?? []), link] as [LinkRow, ...LinkRow[]]);
    places.set(farEnd(link), places.get(farEnd(link)) ?? placeBeyond(link));
  }
  return {
    places: [...places.values()],
    edges: [...byPair.values()].map((ends) => edgeOf(ends[0], ends, rate)),
  };
}

/** The nodes that the lines of EXPLAIN pass, in order. */
export function wayOf(lines: readonly string[]): string[] {
  return [...new Set(lines.flatMap((line) => stepOf(line)?.node ?? []))];
}

export function stepOf(line: string): { node: string; text: string } | undefined {
  const [, node, text] = /^AMH0171I: \d+ NODE (\S+): (.*)/.exec(line) ?? [];
  return node && text ? { node, text } : undefined;
}
