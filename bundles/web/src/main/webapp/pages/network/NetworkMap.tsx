import { useMemo } from 'react';
import { short } from '../../parts/numbers';
import { along, bend, layOut, type Point, type Shape } from './layout';
import { MOST_IN_DETAIL, pairOf, type Edge, type Place, type Topology } from './topology';

interface Scale {
  cell: Point;
  box: Point;
  aspect: number;
  chips: number;
  captions: boolean;
}

const DETAILED: Scale = {
  cell: { x: 264, y: 132 },
  box: { x: 148, y: 60 },
  aspect: 2,
  chips: 3,
  captions: true,
};
const DENSE: Scale = {
  cell: { x: 124, y: 72 },
  box: { x: 90, y: 44 },
  aspect: 1.1,
  chips: 2,
  captions: false,
};
const MARGIN = 16;

interface Choice {
  target?: string;
  onPick: (target: string) => void;
}

function Chips({ targets, scale, target, onPick }: { targets: readonly string[]; scale: Scale } & Choice) {
  const fitting = targets.slice(0, targets.length > scale.chips ? scale.chips - 1 : scale.chips);
  // The picked target is always among those shown.
  const shown =
    target && targets.includes(target) && !fitting.includes(target) ? [...fitting.slice(1), target] : fitting;
  const more = targets.length - shown.length;
  const width = (scale.box.x - 6) / scale.chips;
  const middle = (at: number) => (at - (shown.length - (more ? 0 : 1)) / 2) * width;
  const y = scale.box.y * 0.23;
  return (
    <>
      {shown.map((id, at) => (
        <g
          key={id}
          className="adamesh-chip"
          transform={`translate(${middle(at)} ${y})`}
          role="button"
          tabIndex={0}
          aria-label={`Target ${id}`}
          aria-pressed={id === target}
          onClick={() => onPick(id)}
          onKeyDown={(event) => {
            if (event.key === 'Enter' || event.key === ' ') {
              event.preventDefault();
              onPick(id);
            }
          }}
        >
          <rect x={1 - width / 2} y={-9} width={width - 2} height={18} rx={9} />
          <text>{id}</text>
        </g>
      ))}
      {more > 0 && (
        <text className="adamesh-caption" x={middle(shown.length)} y={y}>
          +{more}
        </text>
      )}
    </>
  );
}

function Box({
  place,
  at,
  scale,
  onWay,
  ...choice
}: { place: Place; at: Point; scale: Scale; onWay: boolean } & Choice) {
  const { x: width, y: height } = scale.box;
  const name = place.kind === 'outside' ? place.name : `Node ${place.name}`;
  return (
    <g
      className={`adamesh-place adamesh-${place.kind} ${onWay ? 'adamesh-on-way' : ''}`}
      transform={`translate(${at.x} ${at.y})`}
      role="group"
      aria-label={place.targets.length > 0 ? name : `${name}, ${place.note}`}
    >
      <rect
        x={-width / 2}
        y={-height / 2}
        width={width}
        height={height}
        rx={place.kind === 'outside' ? height / 2 : 6}
      />
      <text y={-height * 0.19}>{place.name}</text>
      {place.targets.length > 0 ? (
        <Chips targets={place.targets} scale={scale} {...choice} />
      ) : (
        <text className="adamesh-caption" y={height * 0.21}>
          {place.note}
        </text>
      )}
    </g>
  );
}

/** Stands above and below a level line, and on a plate that interrupts any other. */
function Caption({ at, level, name, note }: { at: Point; level: boolean; name: string; note: string }) {
  const width = Math.max(name.length, note.length) * 7 + 4;
  const offset = level ? 16 : 7;
  return (
    <g transform={`translate(${at.x} ${at.y})`}>
      {!level && <rect x={-width / 2} y={-16} width={width} height={32} fill="white" />}
      <text y={-offset}>{name}</text>
      <text y={offset} className="adamesh-caption">
        {note}
      </text>
    </g>
  );
}

function Line({
  edge,
  curve,
  captions,
  onWay,
}: {
  edge: Edge;
  curve: Curve;
  captions: boolean;
  onWay: boolean;
}) {
  const { from, control, to } = curve;
  const path = `M${from.x} ${from.y}Q${control.x} ${control.y} ${to.x} ${to.y}`;
  const middle = along(from, control, to, 0.5);
  const traffic = `${short(edge.messagesPerSecond)} msg/s`;
  const width = 2 + Math.log10(1 + edge.messagesPerSecond) * 0.8;
  return (
    <g
      className={`adamesh-edge adamesh-${edge.health}`}
      role="img"
      aria-label={`${edge.name}, ${edge.from} to ${edge.to}: ${edge.state}`}
    >
      <title>{`${edge.name}: ${edge.state}, ${traffic}`}</title>
      {onWay && <path className="adamesh-on-way" d={path} strokeWidth={width + 10} />}
      <path d={path} strokeWidth={width} />
      {captions && (
        <Caption
          at={middle}
          level={from.y === to.y}
          name={edge.name}
          note={edge.health === 'active' ? traffic : edge.state}
        />
      )}
    </g>
  );
}

interface Curve {
  from: Point;
  control: Point;
  to: Point;
}

function geometryOf(shape: Shape, scale: Scale) {
  const centres = new Map(
    [...layOut(shape)].map(([id, { x, y }]) => [id, { x: x * scale.cell.x, y: y * scale.cell.y }]),
  );
  const curves = new Map<string, Curve>();
  for (const [a, b] of shape.pairs) {
    const [from, to] = [centres.get(a), centres.get(b)];
    if (from && to) {
      const others = [...centres.values()].filter((centre) => centre !== from && centre !== to);
      curves.set(pairOf(a, b), { from, to, control: bend(from, to, others, scale.box) });
    }
  }
  const points = [
    ...centres.values(),
    ...[...curves.values()].map((each) => along(each.from, each.control, each.to, 0.5)),
  ];
  const extent = (axis: keyof Point) => {
    const values = points.map((point) => point[axis]);
    const start = Math.min(...values) - scale.box[axis] / 2 - MARGIN;
    return { start, length: Math.max(...values) + scale.box[axis] / 2 + MARGIN - start };
  };
  return { centres, curves, x: extent('x'), y: extent('y') };
}

/** `way` names the nodes that a call to the picked target passes. */
export function NetworkMap({
  topology,
  way,
  ...choice
}: { topology: Topology; way: readonly string[] } & Choice) {
  const { places, edges } = topology;
  const scale = places.filter((place) => place.kind !== 'outside').length > MOST_IN_DETAIL ? DENSE : DETAILED;
  // Calls flow from the left: from this node's clients, or else from itself.
  const own = places[0]?.id ?? '';
  const entry = places.find((place) => place.id.startsWith(`${own}/`))?.id ?? own;
  // As text, so that the map is laid out anew only when its shape changes, and not with each count.
  const shape = JSON.stringify({
    ids: [...new Set([entry, ...places.map((place) => place.id).sort()])],
    pairs: edges.map((edge) => [edge.from, edge.to].sort()).sort(),
    aspect: scale.aspect,
  });
  const { centres, curves, x, y } = useMemo(
    () => geometryOf(JSON.parse(shape) as Shape, scale),
    [shape, scale],
  );
  const hops = new Set(way.slice(1).map((node, at) => pairOf(node, way[at] ?? '')));

  return (
    <svg
      className="adamesh-map"
      role="group"
      aria-label="Map of the network"
      viewBox={`${x.start} ${y.start} ${x.length} ${y.length}`}
      style={{ maxWidth: x.length * 1.1 }}
    >
      {edges.map((edge) => {
        const pair = pairOf(edge.from, edge.to);
        const curve = curves.get(pair);
        return (
          curve && (
            <Line key={pair} edge={edge} curve={curve} captions={scale.captions} onWay={hops.has(pair)} />
          )
        );
      })}
      {places.map((place) => {
        const at = centres.get(place.id);
        return (
          at && (
            <Box
              key={place.id}
              place={place}
              at={at}
              scale={scale}
              onWay={way.includes(place.id)}
              {...choice}
            />
          )
        );
      })}
    </svg>
  );
}

export function Legend() {
  return (
    <ul className="adamesh-legend" aria-hidden>
      <li className="adamesh-active">active</li>
      <li className="adamesh-impaired">suspended or partly down</li>
      <li className="adamesh-down">down</li>
      <li className="adamesh-idle">waiting</li>
    </ul>
  );
}
