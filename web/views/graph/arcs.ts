import { type Picture, type Rect, titleHeight } from './layout.ts';

interface Point {
  x: number;
  y: number;
}

type Curve = [Point, Point, Point, Point];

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
const labelHeight = 18;
const cost = { node: 60, label: 20, arc: 1.5 };
const reaches = [26, 60, 130];
const bows = [0, -40, 40, -90, 90];

function at([a, b, c, d]: Curve, t: number): Point {
  const s = 1 - t;
  const mix = (key: 'x' | 'y') =>
    s ** 3 * a[key] + 3 * s * s * t * b[key] + 3 * s * t * t * c[key] + t ** 3 * d[key];
  return { x: mix('x'), y: mix('y') };
}

function sample(curve: Curve): Point[] {
  const [a, b, c, d] = curve;
  const between = (p: Point, q: Point) => Math.hypot(p.x - q.x, p.y - q.y);
  const count = Math.min(160, Math.ceil((between(a, b) + between(b, c) + between(c, d)) / cell));
  return Array.from({ length: count }, (_, i) => at(curve, (i + 0.5) / count));
}

/** Curves from either side of one rectangle to either side of the other. */
function candidates(from: Rect, to: Rect): Curve[] {
  const port = (rect: Rect, side: number) => ({
    x: rect.x + (side > 0 ? rect.width + 1 : -1),
    y: rect.y + rect.height / 2,
  });
  const curves: Curve[] = [];
  for (const out of [1, -1]) {
    for (const into of [-1, 1]) {
      const [a, d] = [port(from, out), port(to, into)];
      for (const reach of reaches) {
        for (const bow of bows) {
          curves.push([
            a,
            { x: a.x + out * reach, y: a.y + bow },
            { x: d.x + into * reach, y: d.y + bow },
            d,
          ]);
        }
      }
    }
  }
  return curves;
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
  private readonly taken = new Map<number, number>();

  constructor({ nodes, boxes }: Picture) {
    for (const node of nodes) {
      this.take({ ...node, x: node.x + cell, width: node.width - 2 * cell }, cost.node);
      this.take(node, cost.arc);
      // The name of the propagator that wakes it.
      this.take({ x: node.x + node.width / 2, y: node.y - 14, width: 22, height: 10 }, cost.label);
    }
    for (const box of boxes)
      this.take(
        box.folded ? box : { ...box, width: Math.min(box.width, 60), height: titleHeight },
        cost.label,
      );
  }

  route(from: Rect, to: Rect): Curve {
    const scored = candidates(from, to).map((curve) => ({
      curve,
      score: sample(curve).reduce((sum, point) => sum + 1 + (this.taken.get(key(point)) ?? 0), 0),
    }));
    const { curve } = scored.reduce((best, next) => (next.score < best.score ? next : best));
    for (const point of sample(curve)) this.take({ ...point, width: 0, height: 0 }, cost.arc);
    return curve;
  }

  label(curve: Curve, width: number): Route {
    const around = ({ x, y }: Point) => ({
      x: x - width / 2,
      y: y - labelHeight / 2,
      width,
      height: labelHeight,
    });
    const spots = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].map((t) => at(curve, t));
    const label = spots.find((spot) =>
      cellsOf(around(spot)).every((k) => (this.taken.get(k) ?? 0) < cost.label),
    );
    if (label) this.take(around(label), cost.label);
    const [start, ...rest] = curve.map(({ x, y }) => `${x} ${y}`);
    const [near, end] = [at(curve, 0.96), curve[3]];
    const angle = (Math.atan2(end.y - near.y, end.x - near.x) * 180) / Math.PI;
    return {
      d: `M${start}C${rest.join(' ')}`,
      arrival: `translate(${end.x} ${end.y}) rotate(${angle})`,
      points: sample(curve),
      label,
    };
  }

  private take(rect: Rect, weight: number) {
    for (const k of cellsOf(rect)) this.taken.set(k, Math.max(weight, this.taken.get(k) ?? 0));
  }
}
