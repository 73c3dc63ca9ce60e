import assert from 'node:assert/strict';
import { test } from 'node:test';
import { layOut } from '../../main/webapp/pages/network/layout';
import { topologyOf } from '../../main/webapp/pages/network/topology';

function link(Node: string, Link: string, Partner: string, State: string) {
  return { Node, Link, Partner, State, Driver: 'TCPI', Messages: '0' };
}

void test('each of 50 nodes in a ring has its own cell, near its neighbours', () => {
  const ids = Array.from({ length: 50 }, (_, at) => `N${(at * 7) % 50}`);
  const pairs = ids.map((_, at) => [`N${at}`, `N${(at + 1) % 50}`] as const);

  const cells = layOut({ ids, pairs, aspect: 1.1 });

  assert.equal(new Set([...cells.values()].map(({ x, y }) => `${x} ${y}`)).size, 50);
  for (const [a, b] of pairs.map((pair) => pair.map((id) => cells.get(id)))) {
    assert.ok(a && b && Math.hypot(a.x - b.x, a.y - b.y) < 3);
  }
});

void test('the ends of parallel links make one line, which shows that one is down', () => {
  const links = [
    link('A', 'B1', 'B', 'ACTIVE'),
    link('A', 'B2', 'B', 'DISABLED'),
    link('B', 'A1', 'A', 'ACTIVE'),
  ];

  const { edges } = topologyOf([{ Node: 'A' }, { Node: 'B' }], [], links, () => 5);

  assert.deepEqual(edges, [
    { from: 'A', to: 'B', name: '2 links', health: 'impaired', state: '1 ACTIVE', messagesPerSecond: 10 },
  ]);
});

void test('a link that has lost its partner is not called open', () => {
  const { edges } = topologyOf([{ Node: 'A' }], [], [link('A', 'B1', 'B', 'OPEN')], () => 0);

  assert.deepEqual(
    edges.map(({ health, state }) => [health, state]),
    [['down', 'not connected']],
  );
});
