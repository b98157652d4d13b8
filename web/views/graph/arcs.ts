import { bounds, type Picture, type Point, type Rect, titleHeight } from './layout.ts';

type Cubic = [Point, Point, Point, Point];
/** One cubic, or two that meet smoothly. */
type Curve = [Cubic] | [Cubic, Cubic];

export interface Route {
  d: string;
  /** The transform that puts an arrowhead at its end. */
  arrival: string;
  /** Its extent. */
  points: Point[];
  /** The middle of its label, if there is room for one. */
  label?: Point;
}

const cell = 8;
const margin = 4;
const labelHeight = 18;
const cost = { node: 1000, label: 20, call: 8, arc: 1.5 };
const reaches = [26, 60, 130];
const bows = [0, -40, 40, -90, 90];
const swerves = Array.from({ length: 25 }, (_, i) => 15 * (i - 12));
/** How far beside a short arc its label stands. */
const aside = 13;
/** Looking for a detour is slow, so a crowded picture gets only so many. */
const mostDetours = 16;

const distance = (p: Point, q: Point) => Math.hypot(p.x - q.x, p.y - q.y);

const touches = (point: Point, { x, y, width, height }: Rect, within: number) =>
  Math.abs(point.x - x - width / 2) < width / 2 + within &&
  Math.abs(point.y - y - height / 2) < height / 2 + within;

function onCubic([a, b, c, d]: Cubic, t: number): Point {
  const s = 1 - t;
  const [wa, wb, wc, wd] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
  return { x: wa * a.x + wb * b.x + wc * c.x + wd * d.x, y: wa * a.y + wb * b.y + wc * c.y + wd * d.y };
}

const samplesOn = ([a, b, c, d]: Cubic) =>
  Math.min(160, Math.ceil((distance(a, b) + distance(b, c) + distance(c, d)) / 6));

function sample(curve: Curve): Point[] {
  return curve.flatMap((cubic) => {
    const count = samplesOn(cubic);
    return Array.from({ length: count }, (_, i) => onCubic(cubic, (i + 0.5) / count));
  });
}

/** The middle of one of the two sides of a node that the tree's edges leave free, and the way out from there. */
interface Port extends Point {
  out: Point;
}

const portsOf = ({ x, y, width, height }: Rect, across: boolean): Port[] =>
  [-1, 1].map((side) => {
    const out = across ? { x: 0, y: side } : { x: side, y: 0 };
    return { x: x + width / 2 + out.x * (width / 2 + 1), y: y + height / 2 + out.y * (height / 2 + 1), out };
  });

const outFrom = ({ x, y, out }: Port, reach: number, bow = 0) => ({
  x: x + out.x * reach + Math.abs(out.y) * bow,
  y: y + out.y * reach + Math.abs(out.x) * bow,
});

function direct(a: Port, d: Port): Curve[] {
  return reaches.flatMap((reach) =>
    bows.map((bow): Curve => [[a, outFrom(a, reach, bow), outFrom(d, reach, bow), d]]),
  );
}

/** Curves through a point off the straight way, which they pass along an axis: between two rows, or two columns. */
function detours(a: Port, d: Port): Curve[] {
  function through(along: keyof Point, share: number, swerve: number, reach: number): Curve {
    const via = { x: a.x + share * (d.x - a.x), y: a.y + share * (d.y - a.y) };
    via[along === 'x' ? 'y' : 'x'] += swerve;
    const towards = (end: Point) => ({ ...via, [along]: via[along] + 0.7 * (end[along] - via[along]) });
    return [
      [a, outFrom(a, reach), towards(a), via],
      [via, towards(d), outFrom(d, reach), d],
    ];
  }
  const along = Math.abs(d.x - a.x) > Math.abs(d.y - a.y) / 2 ? 'x' : 'y';
  return [0.15, 0.5, 0.85].flatMap((share) =>
    swerves.flatMap((swerve) => [18, 45].map((reach) => through(along, share, swerve, reach))),
  );
}

const key = ({ x, y }: Point) => Math.floor(y / cell) * 2 ** 16 + Math.floor(x / cell);

function cellsOf({ x, y, width, height }: Rect): number[] {
  const keys = [];
  for (let row = Math.floor(y / cell); row * cell <= y + height; row++) {
    for (let column = Math.floor(x / cell); column * cell <= x + width; column++) {
      keys.push(key({ x: column * cell, y: row * cell }));
    }
  }
  return keys;
}

/** Routes arcs one after another, each along the curve that crosses least of what is already drawn. */
export class Router {
  private readonly labels: Rect[] = [];
  /** The best score so far, for the arc that is being routed. */
  private best = Number.POSITIVE_INFINITY;
  /** For each cell of a grid: the cost of crossing it, and the nodes that reach into it. */
  private readonly taken = new Map<number, number>();
  private readonly solids = new Map<number, Rect[]>();
  private detoursLeft = mostDetours;
  private readonly across: boolean;

  constructor({ nodes, boxes, across }: Picture, calls: Point[][]) {
    this.across = across;
    for (const corners of calls) {
      for (let i = 1; i < corners.length; i++) {
        const ends = corners.slice(i - 1, i + 1).map((end) => ({ ...end, width: 0, height: 0 }));
        this.take(bounds(ends), cost.call);
      }
    }
    for (const node of nodes) {
      this.block(node);
      // The name of the propagator that wakes it.
      const name = across ? { x: node.x - 30, y: node.y } : { x: node.x + node.width / 2, y: node.y - 14 };
      this.take({ ...name, width: 22, height: 10 }, cost.label);
    }
    for (const box of boxes) {
      if (box.folded) this.block(box);
      else this.take({ ...box, width: Math.min(box.width, 60), height: titleHeight }, cost.label);
    }
  }

  route(from: Rect, to: Rect): Curve {
    const scored = (shapes: typeof direct) =>
      portsOf(from, this.across).flatMap((a) =>
        portsOf(to, this.across).flatMap((d) =>
          shapes(a, d).map((curve) => ({ curve, score: this.score(curve, [from, to]) })),
        ),
      );
    const options = scored(direct);
    if (options.every(({ score }) => score >= cost.node) && this.detoursLeft-- > 0)
      options.push(...scored(detours));
    const { curve } = options.reduce((best, next) => (next.score < best.score ? next : best));
    this.best = Number.POSITIVE_INFINITY;
    for (const point of sample(curve)) this.take({ ...point, width: 0, height: 0 }, cost.arc);
    return curve;
  }

  label(curve: Curve, width: number): Route {
    const points = sample(curve);
    const around = ({ x, y }: Point) => ({
      x: x - width / 2,
      y: y - labelHeight / 2,
      width,
      height: labelHeight,
    });
    const spots = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].flatMap(
      (share) => points[Math.floor(share * points.length)] ?? [],
    );
    const isFree = (spot: Point) => cellsOf(around(spot)).every((k) => (this.taken.get(k) ?? 0) < cost.label);
    // An arc between close neighbours is too short to carry its label, and the grid too coarse to find it room.
    const beside = spots.flatMap(({ x, y }) => [
      { x, y: y - aside },
      { x, y: y + aside },
      { x: x + aside, y },
    ]);
    const fits = (spot: Point) =>
      !this.solids.get(key(spot))?.some((rect) => touches(spot, rect, margin)) &&
      this.labels.every((other) => !touches(spot, other, labelHeight / 2));
    const label = spots.find(isFree) ?? beside.find(isFree) ?? beside.find(fits);
    if (label) this.labels.push(around(label));
    if (label) this.take(around(label), cost.label);
    const written = ({ x, y }: Point) => `${x} ${y}`;
    const d = `M${written(curve[0][0])}${curve.map((cubic) => `C${cubic.slice(1).map(written).join(' ')}`).join('')}`;
    const last = curve[1] ?? curve[0];
    const [near, end] = [onCubic(last, 0.96), last[3]];
    const angle = (Math.atan2(end.y - near.y, end.x - near.x) * 180) / Math.PI;
    return { d, arrival: `translate(${written(end)}) rotate(${angle})`, points, label };
  }

  /**
   * Its length and what it crosses, counted only until it has lost to an earlier curve.
   * It keeps its distance from all nodes but its own two.
   */
  private score(curve: Curve, ends: Rect[]): number {
    let score = 0;
    for (const cubic of curve) {
      const count = samplesOn(cubic);
      score += count;
      for (let i = 0; i < count && score < this.best; i++) {
        const point = onCubic(cubic, (i + 0.5) / count);
        const k = key(point);
        const hits = this.solids
          .get(k)
          ?.some((rect) => touches(point, rect, ends.includes(rect) ? 0 : margin));
        score += hits ? cost.node : (this.taken.get(k) ?? 0);
      }
    }
    this.best = Math.min(this.best, score);
    return score;
  }

  private block(rect: Rect) {
    this.take(rect, cost.label);
    const around = {
      x: rect.x - margin,
      y: rect.y - margin,
      width: rect.width + 2 * margin,
      height: rect.height + 2 * margin,
    };
    for (const k of cellsOf(around)) this.solids.set(k, [...(this.solids.get(k) ?? []), rect]);
  }

  private take(rect: Rect, weight: number) {
    for (const k of cellsOf(rect)) this.taken.set(k, Math.max(weight, this.taken.get(k) ?? 0));
  }
}
