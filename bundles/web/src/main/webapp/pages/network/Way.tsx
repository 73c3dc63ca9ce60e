import { Messages } from '../../parts/Messages';
import { stepOf, wayOf } from './topology';

const HEADING = 'AMH0170I';

/** A step such as "routing answers 148/1029: …". */
const REFUSAL = /\banswers \d+\/\d+/;

/** The lines of EXPLAIN, node by node. */
export function Way({ lines }: { lines: readonly string[] }) {
  const steps = lines.flatMap((line) => stepOf(line) ?? []);
  return (
    <>
      <dl className="adamesh-way">
        {wayOf(lines).map((node) => (
          <div key={node}>
            <dt>{node}</dt>
            <dd>
              {steps
                .filter((step) => step.node === node)
                .map(({ text }, at) => (
                  <p key={at} className={REFUSAL.test(text) ? 'adamesh-severity-E' : undefined}>
                    {text.replace(/^filter (\w+\.)+/, 'filter ')}
                  </p>
                ))}
            </dd>
          </div>
        ))}
      </dl>
      <Messages lines={lines.filter((line) => !stepOf(line) && !line.startsWith(HEADING))} />
    </>
  );
}
