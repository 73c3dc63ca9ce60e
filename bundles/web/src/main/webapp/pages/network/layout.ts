export interface Point {
  x: number;
  y: number;
}

export interface Shape {
  /** The first is drawn towards the left. */
  ids: readonly string[];
  pairs: readonly (readonly [string, string])[];
  /** The grid's columns for each row. */
  aspect: number;
}

interface Item extends Point {
  id: string;
  neighbours: Item[];
}

const CELLS_AN_ITEM = 1.4;
const MOVES_AN_ITEM = 4000;
const MOST_MOVES = 400_000;

/** A fixed sequence in [0, 1), so that the same network always looks the same. */
function sequence(): () => number {
  let state = 1;
  return () => (state = (state * 48271) % 0x7fffffff) / 0x7fffffff;
}

/** Short lines are cheap, and level ones more so, since they have room for a caption. */
function costOf(item: Item | undefined, first: Item | undefined): number {
  if (!item) {
    return 0;
  }
  const lines = item.neighbours.map((other) => (item.x - other.x) ** 2 + 1.5 * (item.y - other.y) ** 2);
  return lines.reduce((sum, line) => sum + line, 0.01 * item.y + (item === first ? 0.6 : 0.01) * item.x);
}

/** Gives each item its own cell of a grid, near its neighbours, by simulated annealing. */
export function layOut({ ids, pairs, aspect }: Shape): Map<string, Point> {
  const rows = Math.ceil(Math.sqrt((ids.length * CELLS_AN_ITEM) / aspect));
  const columns = Math.ceil(Math.max((ids.length * CELLS_AN_ITEM) / rows, rows * aspect - 1));
  const items = ids.map((id, at): Item => ({
    id,
    x: at % columns,
    y: Math.floor(at / columns),
    neighbours: [],
  }));
  const byId = new Map(items.map((item) => [item.id, item]));
  for (const [a, b] of pairs.map((pair) => pair.map((id) => byId.get(id)))) {
    if (a && b) {
      a.neighbours.push(b);
      b.neighbours.push(a);
    }
  }

  const cells: (Item | undefined)[] = [...items];
  const put = (item: Item | undefined, { x, y }: Point) => {
    cells[y * columns + x] = item && Object.assign(item, { x, y });
  };
  const random = sequence();
  const below = (bound: number) => Math.floor(random() * bound);
  const moves = Math.min(MOST_MOVES, items.length * MOVES_AN_ITEM);
  for (let move = 0; move < moves; move++) {
    const item = items[below(items.length)] as Item;
    const from = { x: item.x, y: item.y };
    const to = { x: below(columns), y: below(rows) };
    const other = cells[to.y * columns + to.x];
    const cost = () => costOf(item, items[0]) + costOf(other, items[0]);
    const before = cost();
    put(other, from);
    put(item, to);
    const heat = 20 * 0.0005 ** (move / moves);
    if (random() > Math.exp((before - cost()) / heat)) {
      put(other, to);
      put(item, from);
    }
  }

  const left = Math.min(...items.map((item) => item.x));
  const top = Math.min(...items.map((item) => item.y));
  return new Map(items.map(({ id, x, y }) => [id, { x: x - left, y: y - top }]));
}

/** The point at `share` of a quadratic curve. */
export function along(from: Point, control: Point, to: Point, share: number): Point {
  const mix = (a: number, b: number, c: number) =>
    (1 - share) ** 2 * a + 2 * share * (1 - share) * b + share ** 2 * c;
  return { x: mix(from.x, control.x, to.x), y: mix(from.y, control.y, to.y) };
}

/** The control point of the flattest curve that passes under the least of other boxes, whose size is `box`. */
export function bend(from: Point, to: Point, others: readonly Point[], box: Point): Point {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const shares = Array.from({ length: 19 }, (_, at) => (at + 1) / 20);
  const isHidden = ({ x, y }: Point) =>
    others.some((other) => Math.abs(x - other.x) < box.x * 0.55 && Math.abs(y - other.y) < box.y * 0.6);
  return [0, 1, -1, 2, -2, 3, -3]
    .map((step) => ({
      x: (from.x + to.x) / 2 + (step * box.x * 0.7 * (to.y - from.y)) / length,
      y: (from.y + to.y) / 2 - (step * box.y * 0.9 * (to.x - from.x)) / length,
    }))
    .map((control) => ({
      control,
      hidden: shares.filter((share) => isHidden(along(from, control, to, share))).length,
    }))
    .reduce((best, next) => (next.hidden < best.hidden ? next : best)).control;
}
