import { Panel } from '../../parts/Panel';

export interface Series {
  name: string;
  colour: 'blue' | 'purple' | 'red';
  /** One for each time. A missing one leaves a gap. */
  values: readonly (number | undefined)[];
}

interface Props {
  title: string;
  /** In milliseconds, rising. */
  times: readonly number[];
  series: readonly Series[];
  format: (value: number) => string;
  /** The scale reaches at least this far. */
  least?: number;
}

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [304, 150, 50, 8, 128];
const MINUTE = 60_000;

/** The least number of the form 1, 2, 5, 10, 20 … that is not below the value. */
function ceiling(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}

export function Plot({ title, times, series, format, least = 1 }: Props) {
  const now = times.at(-1) ?? 0;
  const minutes = Math.max(1, Math.ceil((now - (times[0] ?? 0)) / MINUTE));
  const top = ceiling(Math.max(least, ...series.flatMap((each) => each.values.map((value) => value ?? 0))));
  const x = (time: number) => WIDTH - 2 - ((now - time) / (minutes * MINUTE)) * (WIDTH - 2 - LEFT);
  const y = (value: number) => BOTTOM - (value / top) * (BOTTOM - TOP);
  const pathOf = ({ values }: Series) =>
    values
      .map((value, at) =>
        value === undefined
          ? ''
          : `${values[at - 1] === undefined ? 'M' : 'L'}${x(times[at] ?? 0)} ${y(value)}`,
      )
      .join('');

  return (
    <Panel title={title}>
      <ul className="adamesh-legend">
        {series.map(({ name, colour, values }) => {
          const latest = values.at(-1);
          return (
            <li key={name} className={`adamesh-${colour}`}>
              {name} <strong>{latest === undefined ? '–' : format(latest)}</strong>
            </li>
          );
        })}
      </ul>
      <svg
        className="adamesh-plot"
        role="img"
        aria-label={`${title}, over ${minutes} min`}
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      >
        {[0, top / 2, top].map((value) => (
          <g key={value}>
            <line x1={LEFT} x2={WIDTH} y1={y(value)} y2={y(value)} />
            <text x={LEFT - 6} y={y(value) + 4} textAnchor="end">
              {value === 0 ? 0 : format(value)}
            </text>
          </g>
        ))}
        <text x={LEFT} y={HEIGHT - 4}>
          {minutes} min ago
        </text>
        <text x={WIDTH} y={HEIGHT - 4} textAnchor="end">
          now
        </text>
        {series.map((each) => (
          <g key={each.name} className={`adamesh-${each.colour}`}>
            <path d={pathOf(each)} />
            {each.values.map(
              (value, at) =>
                value !== undefined &&
                each.values[at + 1] === undefined && (
                  <circle key={at} cx={x(times[at] ?? 0)} cy={y(value)} r={2.5} />
                ),
            )}
          </g>
        ))}
      </svg>
    </Panel>
  );
}
