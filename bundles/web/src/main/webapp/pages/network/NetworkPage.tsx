import { useCallback, useMemo, useState } from 'react';
import { command, NODE, readReport } from '../../node/jolokia';
import { ONCE, POLL_MS, usePoll } from '../../node/poll';
import { Loaded } from '../../parts/Loaded';
import { count } from '../../parts/numbers';
import { Panel } from '../../parts/Panel';
import { ReportTable } from '../../parts/ReportTable';
import { Lines } from './Lines';
import { Legend, NetworkMap } from './NetworkMap';
import { topologyOf, wayOf, type LinkRow } from './topology';
import { AskWay, Way } from './Way';

/** Gives a function that reads the network, with each link's traffic since the reading before. */
function surveyor() {
  let last = { time: 0, messages: new Map<string, number>() };
  const keyOf = (link: LinkRow) => `${link.Node} ${link.Link}`;
  return async () => {
    const [nodes, targets, links] = await Promise.all([
      readReport<'Node'>(NODE, 'Nodes'),
      readReport<'Target' | 'Node' | 'Calls'>(NODE, 'Targets'),
      readReport<keyof LinkRow>(NODE, 'Map'),
    ]);
    const before = last;
    last = {
      time: performance.now(),
      messages: new Map(links.rows.map((link) => [keyOf(link), Number(link.Messages)])),
    };
    const rate = (link: LinkRow) => {
      const growth = Number(link.Messages) - (before.messages.get(keyOf(link)) ?? Infinity);
      return (Math.max(0, growth) * 1000) / (last.time - before.time);
    };
    return { targets, topology: topologyOf(nodes.rows, targets.rows, links.rows, rate) };
  };
}

export function NetworkPage() {
  const network = usePoll(useMemo(surveyor, []));
  const [target, setTarget] = useState<string>();
  const picked = target?.split('.')[0];
  const pick = (id: string) => setTarget(id === target ? undefined : id);
  const explain = useCallback(async () => (target ? command(`EXPLAIN ${target}`) : []), [target]);
  const explained = usePoll(explain, target ? POLL_MS : ONCE);

  return (
    <>
      <Panel title="Map" tools={<Legend />}>
        <Loaded polled={network}>
          {({ topology }) => (
            <NetworkMap
              topology={topology}
              way={wayOf(explained.value ?? [])}
              target={picked}
              onPick={pick}
            />
          )}
        </Loaded>
      </Panel>
      <div className="adamesh-targets">
        <Panel title="Targets">
          <ReportTable
            label="targets"
            polled={{ ...network, value: network.value?.targets }}
            columns={['Target', 'Node', 'Calls']}
            cells={{ Calls: (row) => count(row.Calls) }}
            rowKey={(row) => row.Target}
            selected={picked}
            onSelect={(row) => pick(row.Target)}
            empty="No target can be reached."
            pageSize={6}
          />
        </Panel>
        <Panel
          title={target ? `The way to target ${target}` : 'The way of a call'}
          tools={<AskWay onAsk={setTarget} />}
        >
          {target ? (
            <>
              {!target.includes('.') && (
                <p className="adamesh-note">
                  This is a call to no file. Enter {target}.file to see the rules for one.
                </p>
              )}
              <Loaded polled={explained}>{(lines) => <Way lines={lines} />}</Loaded>
            </>
          ) : (
            <p className="adamesh-note">
              Pick a target, on the map or in the table, to see what each node would do with a call. For a
              file, or a source of Vista, enter its numbers.
            </p>
          )}
        </Panel>
      </div>
      <Lines />
    </>
  );
}
