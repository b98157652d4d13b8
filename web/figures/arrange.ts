/** Finds the font size for a figure, and a box for each of its parts. Parts keep their order. */

export interface Extent {
  width: number;
  height: number;
}

export interface Box extends Extent {
  x: number;
  y: number;
}

/** One way to set a part, in em. It is large enough for every step. */
export interface Shape extends Extent {
  /** How much of the part it shows, if it leaves some out. */
  share?: number;
  /** How much worse than another it reads, in lines. Its height, unless given. */
  cost?: number;
}

interface Arrangement<S> {
  /** In pixels, as are the boxes. */
  em: number;
  /** A box that is smaller than its shape shows a part of it. */
  placed: { shape: S; box: Box }[];
  /** The lines between parts: boxes with no width or no height. */
  dividers: Box[];
  height: number;
}

/** Frames are cut along a grid of so many cells each way. */
const cells = 48;
/** In em: between two parts. */
const gap = { width: 1.2, height: 0.9 };
const mostSpread = 2.5;
/** The font may be this much smaller than the largest that fits, if fewer lines are then broken. */
const tolerance = 0.94;

type Axis = keyof Extent;
type Plan = { merit: number } & ({ part: number; room: Extent } | { axis: Axis; halves: [Plan, Plan] });

/** The best way to cut the frame in two, and those again, until each part has its room. */
function cut(
  count: number,
  merit: (part: number, room: Extent) => number,
  join: (a: number, b: number) => number,
) {
  const known = new Map<number, Plan>();
  function best(first: number, end: number, room: Extent): Plan {
    const key = ((first * 16 + end) * 64 + room.width) * 64 + room.height;
    const found = known.get(key) ?? search(first, end, room);
    known.set(key, found);
    return found;
  }
  function search(first: number, end: number, room: Extent): Plan {
    if (end === first + 1) return { merit: merit(first, room), part: first, room };
    let found: Plan = { merit: -Infinity, part: first, room };
    // Many parts are cut more coarsely, or the search would take seconds.
    const stride = count > 4 ? 4 : count > 3 ? 2 : 1;
    for (const axis of ['width', 'height'] as const) {
      for (let middle = first + 1; middle < end; middle++) {
        for (let at = stride; at < room[axis]; at += stride) {
          const a = best(first, middle, { ...room, [axis]: at });
          const b = best(middle, end, { ...room, [axis]: room[axis] - at });
          const together = join(a.merit, b.merit);
          if (together > found.merit + 1e-9) found = { merit: together, axis, halves: [a, b] };
        }
      }
    }
    return found;
  }
  return best(0, count, { width: cells, height: cells });
}

/** To leave out anything at all is a loss, so a small part stays whole beside one that cannot. */
function meritIn(room: Extent, { width, height, share = 1, cost = height }: Shape): number {
  if (room.width <= 0 || room.height <= 0) return -1e6;
  const seen = Math.min(1, room.width / width) ** 2 * Math.min(1, room.height / height);
  const loss = (seen < 0.9999 ? 1 : 0) + (share < 1 ? 0.5 : 0);
  return Math.log(seen * share) - loss - cost / 1000;
}

/** `sizes` bounds the font size, in pixels. Where the least is still too large, parts get less room than they need. */
export function arrange<S extends Shape>(
  parts: S[][],
  frame: Extent,
  sizes: { least: number; most: number },
): Arrangement<S> {
  // Each part has a gap after it, which the last of a row or column does not need.
  const inEm = (room: Extent, em: number, axis: Axis) =>
    (room[axis] / cells) * (frame[axis] / em + gap[axis]) - gap[axis];
  const largestIn = (room: Extent, shape: Shape, axis: Axis) => {
    const portion = room[axis] / cells;
    return (portion * frame[axis]) / (shape[axis] + gap[axis] * (1 - portion));
  };
  const largest = (part: number, room: Extent) =>
    Math.max(
      0,
      ...(parts[part] ?? [])
        .filter(({ share = 1 }) => share === 1)
        .map((shape) => Math.min(largestIn(room, shape, 'width'), largestIn(room, shape, 'height'))),
    );
  const fitting = cut(parts.length, largest, Math.min).merit;

  function choose(part: number, cellsGiven: Extent, em: number) {
    const room = { width: inEm(cellsGiven, em, 'width'), height: inEm(cellsGiven, em, 'height') };
    const merits = (parts[part] ?? []).map((shape) => ({ shape, room, merit: meritIn(room, shape) }));
    return merits.reduce((best, next) => (next.merit > best.merit ? next : best));
  }
  const planAt = (size: number) => {
    const em = Math.floor(Math.max(sizes.least, Math.min(sizes.most, size)) * 4) / 4;
    return {
      em,
      plan: cut(
        parts.length,
        (part, room) => choose(part, room, em).merit,
        (a, b) => a + b,
      ),
    };
  };
  const [tight, easy] = [planAt(fitting), planAt(fitting * tolerance)];
  const { em, plan } = easy.plan.merit > tight.plan.merit + 1e-9 ? easy : tight;

  function extentOf(some: Plan): Extent {
    if ('part' in some) {
      const { shape, room } = choose(some.part, some.room, em);
      return { width: Math.min(shape.width, room.width), height: Math.min(shape.height, room.height) };
    }
    const [a, b] = [extentOf(some.halves[0]), extentOf(some.halves[1])];
    const { axis } = some;
    const around = { width: Math.max(a.width, b.width), height: Math.max(a.height, b.height) };
    return { ...around, [axis]: a[axis] + gap[axis] + b[axis] };
  }

  const placed: Arrangement<S>['placed'] = [];
  const dividers: Box[] = [];
  const inPixels = ({ x, y, width, height }: Box) => ({
    x: x * em,
    y: y * em,
    width: width * em,
    height: height * em,
  });

  /** Each stands in the middle of its room. Parts side by side move apart a little, if there is room to. */
  function put(some: Plan, room: Box): void {
    const own = extentOf(some);
    const [x, y] = [room.x + (room.width - own.width) / 2, room.y + (room.height - own.height) / 2];
    if ('part' in some) {
      placed[some.part] = { shape: choose(some.part, some.room, em).shape, box: inPixels({ ...own, x, y }) };
      return;
    }
    const [first, second] = some.halves;
    const [a, b] = [extentOf(first), extentOf(second)];
    if (some.axis === 'width') {
      const spread = Math.min(mostSpread, (room.width - own.width) / 2);
      const between = x + a.width + gap.width / 2;
      put(first, { x: x - spread / 2, y, width: a.width, height: own.height });
      put(second, { x: between + (gap.width + spread) / 2, y, width: b.width, height: own.height });
      dividers.push(inPixels({ x: between, y, width: 0, height: own.height }));
    } else {
      const between = y + a.height + gap.height / 2;
      put(first, { ...room, y, height: a.height });
      put(second, { ...room, y: between + gap.height / 2, height: b.height });
      dividers.push(inPixels({ x, y: between, width: own.width, height: 0 }));
    }
  }
  const { height } = extentOf(plan);
  put(plan, { x: 0, y: 0, width: frame.width / em, height });
  return { em, placed, dividers, height: height * em };
}
