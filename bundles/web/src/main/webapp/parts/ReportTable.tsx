import { Alert, Pagination, SearchInput } from '@patternfly/react-core';
import { Table, Tbody, Td, Th, Thead, Tr } from '@patternfly/react-table';
import { useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Report, Row } from '../node/jolokia';
import type { Polled } from '../node/poll';
import type { Role } from '../node/user';
import { RoleButton, useRun, type Action } from './actions';
import { Loaded } from './Loaded';

/** It either performs an action, or opens something such as a form. */
export type RowAction<C extends string> = {
  label: string;
  needs: Role;
  /** Without it, every row has the action. */
  when?: (row: Row<C>) => boolean;
} & ({ action: (row: Row<C>) => Action } | { open: (row: Row<C>) => void });

interface Props<C extends string> {
  /** What the rows are, in the plural: "links". */
  label: string;
  polled: Polled<Report<C>>;
  /** The columns to show; by default, all. */
  columns?: readonly NoInfer<C>[];
  cells?: { [column in NoInfer<C>]?: (row: Row<C>) => ReactNode };
  /** Tells rows apart, so that focus and selection stay with a row when others come and go. */
  rowKey?: (row: Row<C>) => string;
  selected?: string;
  onSelect?: (row: Row<C>) => void;
  actions?: readonly RowAction<NoInfer<C>>[];
  empty?: string;
  absent?: string;
  pageSize?: number;
}

interface Order<C> {
  column: C;
  direction: 'asc' | 'desc';
}

const NUMBER = /^-?\d+(\.\d+)?$/;
const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;
const collator = new Intl.Collator('en', { numeric: true });

/** Times are local, and written so that they sort. */
const clock = new Intl.DateTimeFormat('sv', { dateStyle: 'short', timeStyle: 'medium' });

/** A table of this many rows or fewer needs no filter. */
const FEW_ROWS = 5;

function compare(a: string, b: string): number {
  if (INSTANT.test(a) && INSTANT.test(b)) {
    return Date.parse(a) - Date.parse(b);
  }
  return NUMBER.test(a) && NUMBER.test(b) ? Number(a) - Number(b) : collator.compare(a, b);
}

function shown(cell: string): string {
  return INSTANT.test(cell) ? clock.format(new Date(cell)) : cell;
}

function arrange<C extends string>(rows: readonly Row<C>[], filter: string, order?: Order<C>): Row<C>[] {
  const wanted = filter.trim().toLowerCase();
  const found = rows.filter(
    (row) =>
      wanted === '' || Object.values<string>(row).some((cell) => shown(cell).toLowerCase().includes(wanted)),
  );
  const sign = order?.direction === 'desc' ? -1 : 1;
  return order ? found.sort((a, b) => sign * compare(a[order.column], b[order.column])) : found;
}

function plain(cell: string): ReactNode {
  return INSTANT.test(cell) ? <time dateTime={cell}>{shown(cell)}</time> : cell;
}

function onRowKey(event: KeyboardEvent<HTMLElement>, select: () => void): void {
  const row = event.currentTarget;
  const focus = (other: Element | null) => () => (other as HTMLElement | null)?.focus();
  const effects: Record<string, () => void> = {
    ArrowDown: focus(row.nextElementSibling),
    ArrowUp: focus(row.previousElementSibling),
    Enter: select,
    ' ': select,
  };
  const effect = effects[event.key];
  if (effect && event.target === row) {
    event.preventDefault();
    effect();
  }
}

function ActionButtons<C extends string>({
  actions,
  row,
}: {
  actions: readonly RowAction<C>[];
  row: Row<C>;
}) {
  const run = useRun();
  return actions
    .filter(({ when }) => when?.(row) ?? true)
    .map(({ label, needs, ...effect }) => (
      <RoleButton
        key={label}
        needs={needs}
        variant="link"
        isInline
        onClick={(event) => {
          event.stopPropagation();
          if ('open' in effect) {
            effect.open(row);
          } else {
            run(effect.action(row));
          }
        }}
      >
        {label}
      </RoleButton>
    ));
}

function Rows<C extends string>(props: Props<C> & { report: Report<C> }) {
  const { label, report, cells, rowKey, selected, onSelect, actions, pageSize = 20 } = props;
  const columns = props.columns ?? report.columns;
  const [filter, setFilter] = useState('');
  const [order, setOrder] = useState<Order<C>>();
  const [wantedPage, setPage] = useState(1);
  const rows = useMemo(() => arrange(report.rows, filter, order), [report, filter, order]);
  const page = Math.min(wantedPage, Math.max(1, Math.ceil(rows.length / pageSize)));
  const sortBy = order ? { index: columns.indexOf(order.column), direction: order.direction } : {};
  const cell = (row: Row<C>, column: C) => {
    const draw: ((row: Row<C>) => ReactNode) | undefined = cells?.[column];
    return draw ? draw(row) : plain(row[column]);
  };
  const sort = (next: Order<C>) => {
    setOrder(next);
    setPage(1);
  };
  const changeFilter = (text: string) => {
    setFilter(text);
    setPage(1);
  };

  if (report.rows.length === 0) {
    return <p className="adamesh-note">{props.empty ?? `There are no ${label}.`}</p>;
  }
  return (
    <>
      {report.truncated && (
        <Alert
          isInline
          isPlain
          variant="warning"
          title={`There are more ${label} than these ${report.rows.length.toLocaleString('en')}.`}
        />
      )}
      {(report.rows.length > Math.min(FEW_ROWS, pageSize) || filter) && (
        <div className="adamesh-toolbar">
          <SearchInput
            aria-label={`Filter ${label}`}
            placeholder="Filter"
            value={filter}
            onChange={(_, text) => changeFilter(text)}
            onClear={() => changeFilter('')}
          />
          <Pagination
            isCompact
            itemCount={rows.length}
            page={page}
            perPage={pageSize}
            perPageOptions={[]}
            onSetPage={(_, next) => setPage(next)}
            titles={{ paginationAriaLabel: `Pages of ${label}` }}
          />
        </div>
      )}
      <div className="adamesh-table">
        <Table aria-label={label} variant="compact" gridBreakPoint="">
          <Thead noWrap>
            <Tr>
              {columns.map((column, columnIndex) => (
                <Th
                  key={column}
                  sort={{
                    sortBy,
                    columnIndex,
                    onSort: (_, __, direction) => sort({ column, direction }),
                  }}
                >
                  {column}
                </Th>
              ))}
              {actions && <Th>Actions</Th>}
            </Tr>
          </Thead>
          <Tbody>
            {rows.slice((page - 1) * pageSize, page * pageSize).map((row, at) => (
              <Tr
                key={rowKey?.(row) ?? at}
                {...(onSelect && {
                  isClickable: true,
                  isRowSelected: rowKey !== undefined && rowKey(row) === selected,
                  onClick: () => onSelect(row),
                  onKeyDown: (event: KeyboardEvent<HTMLElement>) => onRowKey(event, () => onSelect(row)),
                })}
              >
                {columns.map((column) => (
                  <Td key={column}>{cell(row, column)}</Td>
                ))}
                {actions && (
                  <Td className="adamesh-actions">
                    <ActionButtons actions={actions} row={row} />
                  </Td>
                )}
              </Tr>
            ))}
          </Tbody>
        </Table>
      </div>
      {rows.length === 0 && <p className="adamesh-note">No row fits the filter.</p>}
    </>
  );
}

/** A report with filter, sorting and pages. Only one page is drawn, so its length does not matter. */
export function ReportTable<C extends string>(props: Props<C>) {
  return (
    <Loaded polled={props.polled} absent={props.absent}>
      {(report) => <Rows {...props} report={report} />}
    </Loaded>
  );
}
