import { Button, TextInput } from '@patternfly/react-core';
import { Table, Tbody, Td, Th, Thead, Tr } from '@patternfly/react-table';
import { useCallback, useState, type FormEvent } from 'react';
import { readReport, type Row } from '../../node/jolokia';
import { ONCE, usePoll } from '../../node/poll';
import { DATABASE } from '../../node/products';
import { Loaded } from '../../parts/Loaded';

type Value = Row<'ISN' | 'Field' | 'Occurrence' | 'Value' | 'Next'>;

/** How many pages Previous can go back. */
const MOST_STEPS = 1000;

async function load(file: string, from: string) {
  const [{ rows }, fdt] = await Promise.all([
    readReport<keyof Value>(DATABASE, 'Records', `${file} ${from}`),
    readReport<'Name'>(DATABASE, 'Fdt', file),
  ]);
  const records = new Map<string, Record<string, Value[] | undefined>>();
  for (const value of rows) {
    const record = records.get(value.ISN) ?? {};
    (record[value.Field] ??= []).push(value);
    records.set(value.ISN, record);
  }
  const filled = new Set(rows.filter((value) => value.Value !== '').map((value) => value.Field));
  const fields = ['OWNER', ...fdt.rows.map((row) => row.Name), 'MORE'].filter((field) => filled.has(field));
  return { fields, records: [...records], next: rows[0]?.Next ?? '0' };
}

function Page({ fields, records }: Awaited<ReturnType<typeof load>>) {
  if (records.length === 0) {
    return <p className="adamesh-note">There is no record from this ISN on.</p>;
  }
  return (
    <div className="adamesh-records" role="region" aria-label="Page of records" tabIndex={0}>
      <Table aria-label="records" variant="compact" gridBreakPoint="" isStickyHeader>
        <Thead noWrap>
          <Tr>
            {['ISN', ...fields].map((field) => (
              <Th key={field}>{field}</Th>
            ))}
          </Tr>
        </Thead>
        <Tbody>
          {records.map(([isn, record]) => (
            <Tr key={isn}>
              <Td>{isn}</Td>
              {fields.map((field) => (
                <Td key={field}>
                  {record[field]?.map(({ Occurrence, Value }) => (
                    <span key={Occurrence}>
                      {Occurrence && <sup>{Occurrence}</sup>}
                      {Value}
                    </span>
                  ))}
                </Td>
              ))}
            </Tr>
          ))}
        </Tbody>
      </Table>
    </div>
  );
}

/** Pages through a file by ISN. Each reading is logged, so none is repeated unasked. */
export function Records({ file }: { file: string }) {
  const [starts, setStarts] = useState(['1']);
  const [typed, setTyped] = useState('');
  const from = starts.at(-1) ?? '1';
  const polled = usePoll(
    useCallback(() => load(file, from), [file, from]),
    ONCE,
  );
  const next = polled.value?.next ?? '0';
  const go = (isn: string) => setStarts([...starts.slice(-MOST_STEPS), isn]);
  const jump = (event: FormEvent) => {
    event.preventDefault();
    go(typed);
  };
  return (
    <>
      <form className="adamesh-line" onSubmit={jump}>
        <Button
          variant="secondary"
          isAriaDisabled={starts.length === 1}
          onClick={() => setStarts(starts.slice(0, -1))}
        >
          Previous
        </Button>
        <Button variant="secondary" isAriaDisabled={next === '0'} onClick={() => go(next)}>
          Next
        </Button>
        <TextInput
          aria-label="ISN"
          placeholder="ISN"
          className="adamesh-narrow"
          required
          pattern="\d{1,10}"
          value={typed}
          onChange={(_, text) => setTyped(text)}
        />
        <Button variant="secondary" type="submit">
          Go
        </Button>
        <span className="adamesh-note">
          Committed data. Like UNLOAD, it passes over passwords and owners, and is logged.
        </span>
      </form>
      <Loaded polled={polled}>{(page) => <Page {...page} />}</Loaded>
    </>
  );
}
