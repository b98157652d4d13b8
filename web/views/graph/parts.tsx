import type { JSX } from 'preact';
import { subscript } from '../../platform/subscript.ts';
import { chosen, letter, point, pointAway, pointed } from '../../state/page.ts';
import { onKey } from '../../ui/keys.ts';
import { plainText, propagator, symbol } from '../../ui/notation.ts';
import { classes } from '../../ui/words.ts';
import { SvgTokens } from '../svg/SvgTokens.tsx';
import { typeset } from '../svg/typeset.ts';
import { isPointed } from '../term/phrases.ts';
import { type Call, roundedPath } from './calls.ts';
import { type Arc, em, labelOf, smallEm, titleOf } from './drawing.ts';
import {
  type Box,
  gapsOf,
  middle,
  mirrored,
  type Node,
  nodeHeight,
  type Rect,
  titleHeight,
} from './layout.ts';

const frame = ({ x, y, width, height }: Rect) => ({ x, y, width, height });

/** SVG has no button element. */
function Button({ onPress, ...rest }: { onPress: () => void } & JSX.SVGAttributes<SVGGElement>) {
  const onKeyDown = (event: KeyboardEvent) => onKey(event, { Enter: onPress, ' ': onPress });
  const button = { role: 'button', tabindex: 0, onClick: onPress, onKeyDown } as const;
  return <g {...button} {...rest} />;
}

interface Link {
  from: Rect | undefined;
  to: Rect;
  across: boolean;
}

/** What joins two nodes is drawn downwards, between their mirror images if the picture runs across. */
function downwards({ from, to, across }: Link) {
  if (!across) return { from, to, transform: undefined };
  return { from: from && mirrored(from), to: mirrored(to), transform: 'matrix(0 1 1 0 0 0)' };
}

/** From the foot of one node to the head of another, with rounded corners. */
export function Wire(link: Link) {
  const { from, to, transform } = downwards(link);
  const [x, y] = [middle(to), to.y];
  if (!from) return <path transform={transform} d={`M${x} ${y - gapsOf(link.across).row + 6}V${y}`} />;
  const [startX, startY] = [middle(from), from.y + from.height];
  const corner = Math.max(-6, Math.min(6, (x - startX) / 2));
  const d = `M${startX} ${startY}v2q0 6 ${corner} 6H${x - corner}q${corner} 0 ${corner} 6V${y}`;
  return <path transform={transform} d={d} />;
}

/** The propagator that wakes a piece. `held` pieces are the first of an abstraction or arm. */
export function Edge({ held, named, ...link }: Link & { to: Node; held: boolean; named: boolean }) {
  const { to, transform } = downwards(link);
  const name = typeset([propagator(letter.value, link.to.piece.index)]);
  const anchor = link.across
    ? { x: link.to.x - 8 - name.width * smallEm, y: middle(to) - 7 }
    : { x: middle(to) + 7, y: to.y - 7 };
  return (
    <g class={held ? 'edge held' : 'edge'}>
      <Wire {...link} />
      <path class="head" transform={transform} d={`M${middle(to)} ${to.y}l-3.5-6h7z`} />
      {named && <SvgTokens set={name} {...anchor} em={smallEm} />}
    </g>
  );
}

export function CallEdge({ call: { corners }, fired }: { call: Call; fired: boolean }) {
  const [turn, end] = corners.slice(-2);
  if (!turn || !end) return null;
  const [dx, dy] = [Math.sign(turn.x - end.x), Math.sign(turn.y - end.y)];
  const head = `M${end.x} ${end.y}l${8 * dx - 4 * dy} ${8 * dy - 4 * dx}l${8 * dy} ${8 * dx}z`;
  return (
    <g class={classes('edge call', fired && 'fired')}>
      <path d={roundedPath(corners)} />
      <path class="head" d={head} />
    </g>
  );
}

type GroupProps = { box: Box; titled: boolean; onToggle(): void; onFocus(): void };

export function GroupBox({ box, titled, onToggle, onFocus }: GroupProps) {
  const { x, y, width, folded, group } = box;
  const height = folded ? nodeHeight : titleHeight;
  return (
    <g class={classes('group', folded && 'folded')}>
      <rect {...frame(box)} rx={8} />
      <Button aria-label={group.title} onPress={onToggle} aria-expanded={!folded} onFocus={onFocus}>
        <rect class="handle" x={x} y={y} width={width} height={height} rx={8} />
        <path
          transform={`translate(${x + 11} ${y + height / 2}) rotate(${folded ? 0 : 90})`}
          d="m-2-4 4 4-4 4"
        />
        {titled && <SvgTokens set={titleOf(group)} x={x + 20} y={y + height / 2 + 4.5} em={smallEm} />}
      </Button>
    </g>
  );
}

type PieceProps = { node: Node; awake: boolean; marked: boolean; onFocus(node: Node): void };

export function PieceNode({ node, awake, marked, onFocus }: PieceProps) {
  const { piece, index, rule, label, context, from, to } = node.piece;
  const description = `${index}: ${plainText(label)} (${rule})${context.length > 0 ? `, context ${context.join(', ')}` : ''}`;
  const pointHere = () => point({ from, to, pieces: [piece] });
  const lit = marked || isPointed({ from, to, piece, tokens: [] }, pointed.value);
  return (
    <Button
      class={classes('node', awake && 'awake', lit && 'pointed', chosen.value === piece && 'chosen')}
      aria-label={description}
      onPress={() => (chosen.value = piece)}
      onPointerEnter={pointHere}
      onPointerLeave={pointAway}
      onBlur={pointAway}
      onFocus={() => {
        pointHere();
        onFocus(node);
      }}
    >
      <title>{description}</title>
      <rect {...frame(node)} rx={nodeHeight / 2} />
      <SvgTokens set={labelOf(node.piece)} x={middle(node)} y={node.y + 20} em={em} centred />
    </Button>
  );
}

export function SliceArc({ arc, fired, quiet }: { arc: Arc; fired: boolean; quiet: boolean }) {
  const { d, label, name, slice } = arc;
  const width = name.width * smallEm + 8;
  return (
    <g class={classes('arc', fired && 'fired', quiet && !fired && 'quiet', name.glyphs[0]?.class)}>
      <title>{plainText(slice)}</title>
      <path d={d} />
      <path class="head" d="M0 0l-8-3.5v7z" transform={arc.arrival} />
      {label && (
        <>
          <rect class="backing" x={label.x - width / 2} y={label.y - 9} width={width} height={18} rx={6} />
          <SvgTokens set={name} x={label.x} y={label.y + 3.5} em={smallEm} centred />
        </>
      )}
    </g>
  );
}

const subscripted = (name: string) => name.replace(/_(\d+)/g, (_, index: string) => subscript(index));

/** Each entry is `name = value`. Where they do not all fit, the values say more than the first few entries. */
function contextIn(context: string[], room: number) {
  const written = (name: (found: string) => string, most?: number) =>
    typeset([symbol(context.map((entry) => entry.replace(/^\S+ = /, name)).join(', '))], most);
  const whole = written(subscripted);
  return whole.width <= room ? whole : written(() => '', room);
}

/** It comes down the edge that woke the piece, and the context that it carries hangs under the node. */
export function ControlToken({ context, ...link }: Link & { context: string[] }) {
  const { from, to, transform } = downwards(link);
  const at = link.to;
  const carried = contextIn(context, (at.width + 8) / smallEm);
  const width = carried.width * smallEm + 10;
  const foot = at.y + at.height;
  const [dx, dy] = from
    ? [middle(from) - middle(to), from.y + from.height - to.y]
    : [0, -gapsOf(link.across).row];
  return (
    <g class="token">
      <g transform={transform}>
        <circle cx={middle(to)} cy={to.y} r={6} style={{ '--dx': `${dx}px`, '--dy': `${dy}px` }} />
      </g>
      {context.length > 0 && (
        <g class="context">
          <rect x={middle(at) - width / 2} y={foot - 5} width={width} height={18} rx={9} />
          <SvgTokens set={carried} x={middle(at)} y={foot + 8} em={smallEm} centred />
        </g>
      )}
    </g>
  );
}
