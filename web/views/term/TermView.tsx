import { useContext, useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Side, View } from '../../engine/protocol.ts';
import { ask, chosen, folds, point, pointAway, pointed, program, types } from '../../state/page.ts';
import { onKey } from '../../ui/keys.ts';
import { lazy } from '../../ui/lazy.tsx';
import { Message } from '../../ui/Prose.tsx';
import { useQuery } from '../../ui/useQuery.ts';
import { useSize } from '../../ui/useSize.ts';
import { columnsOf } from './columns.ts';
import { Framing } from './framing.ts';
import { indentWidth } from './instances.ts';
import { leadOf, phrasesOf, targetOf } from './phrases.ts';
import { type Numbered, toggleFold } from './rows.ts';
import { type Behaviour, TermLine } from './TermLine.tsx';
import { useRows } from './useRows.ts';
import { useSteadyRows } from './useSteadyRows.ts';

const rowEm = 1.5;
const characterEm = 0.42;
/** A first-order state is mostly subscripts and commas, and has no columns to leave room for. */
const narrowCharacterEm = 0.385;
const marginsEm = 1.9;
/** The breakdown lines its trios up as the first lines of the finished term do, so that they stay put. */
const guideLines = 100;

const Flight = lazy(async () => (await import('./Flight.tsx')).Flight);

interface Props extends Behaviour {
  view: View;
  label: string;
  /** In a run: the state of the side that is shown. */
  version?: Side;
  /** In the breakdown: how many rules have been applied. */
  rule?: number;
  /** A line to keep on screen. */
  follow?: { line: number };
}

function binderAt({ target }: Event): number | undefined {
  const binder = (target as Element).closest<HTMLElement>('[data-binder]')?.dataset.binder;
  return binder === undefined ? undefined : Number(binder);
}

/** A term of any length, of which only the lines on screen are asked for and drawn. */
export function TermView({ view, label, version, rule, follow, ...behaviour }: Props) {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [bound, setBound] = useState<number>();
  const [cursor, setCursor] = useState<number>();
  const size = useSize(scroller);
  const frame = useContext(Framing);
  const rowPx = frame?.rowPx ?? Math.round(size.em * rowEm);
  const room = size.width / size.em - marginsEm;
  const narrow = view === 'run-target' && program.value?.form === 'first-order';
  const width =
    frame?.width ?? Math.max(24, Math.floor(room / (narrow ? narrowCharacterEm : characterEm)) || 0);
  const layout = { view, width, types: types.value, rule };
  const toggle = (row: Numbered) => void toggleFold(layout, row);
  const fitIn = view.startsWith('run-') ? Math.floor(size.height / rowPx - 0.4) || 0 : undefined;
  const shown = useRows(scroller, {
    layout,
    folds: folds.value,
    fitIn,
    room,
    rowPx,
    heightPx: size.height,
    version,
    frame,
  });
  const { refusal, newLine } = shown.fetched ?? {};
  useSteadyRows(scroller, shown.fetched, rowPx);
  const finished = useQuery(async () => {
    const whole = { view: 'decomposition', width, types: layout.types, first: 0, count: guideLines } as const;
    return view === 'breakdown' ? (await ask('lines', whole))?.lines : undefined;
  }, [view, width, layout.types]);
  const guide = view === 'decomposition' ? shown.rows : view === 'breakdown' ? finished : undefined;
  const columns = useMemo(
    () => frame?.columns ?? columnsOf(guide ?? [], (indent) => room - indentWidth({ indent })),
    [guide, frame],
  );
  const active = shown.rows.find(({ row }) => row === cursor);
  const lead = active && leadOf(phrasesOf((active.beside ?? active).tokens));

  const shownAt = pointed.value?.shownAt;
  const wanted = shownAt?.view === view ? shownAt : follow;
  useLayoutEffect(() => {
    if (wanted) shown.revealLine(wanted.line);
  }, [wanted, Object.keys(folds.value).length === 0 && shown.total]);
  useLayoutEffect(() => {
    if (newLine === undefined) return;
    // The calls that a rule leaves come after what it has made.
    for (const line of [newLine + 2, newLine]) shown.revealLine(line);
  }, [newLine, size.height]);
  useLayoutEffect(() => {
    // The rule card has taken some of the height.
    const row = shown.rows.find(({ tokens }) =>
      tokens.some(({ piece }) => piece !== undefined && piece === chosen.value),
    );
    if (row) shown.reveal(row.row);
  }, [size.height, shown.total > 0]);
  useLayoutEffect(shown.onScroll, [shown.spacePx]);
  useLayoutEffect(() => {
    if (!active) return;
    point(targetOf(lead));
    setBound(lead?.tokens.find(({ kind }) => kind === 'propagator')?.binder);
  }, [active?.line]);

  function moveTo(row: number) {
    const within = Math.max(0, Math.min(row, shown.total - 1));
    setCursor(within);
    shown.reveal(within);
  }
  function leave() {
    setCursor(undefined);
    setBound(undefined);
    pointAway();
    behaviour.onPoint?.(undefined);
  }
  const keys = {
    ArrowDown: () => moveTo((cursor ?? shown.topRow() - 1) + 1),
    ArrowUp: () => moveTo((cursor ?? shown.topRow() + 1) - 1),
    Home: () => moveTo(0),
    End: () => moveTo(shown.total),
    ArrowLeft: active?.foldEnd && !active.tail ? () => toggle(active) : undefined,
    ArrowRight: active?.tail && (() => toggle(active)),
    Enter: () => lead && behaviour.onChoose?.(lead),
    Escape: chosen.value === undefined ? undefined : () => (chosen.value = undefined),
  };

  return (
    <>
      {refusal && (
        <p class="placeholder">
          <Message text={refusal} />
        </p>
      )}
      {version && <Flight view={view} scroller={scroller} fetched={shown.fetched} />}
      <div
        ref={scroller}
        class="term math"
        role="tree"
        aria-label={label}
        aria-busy={shown.rows.length === 0}
        aria-activedescendant={active && `${id}-${active.row}`}
        tabIndex={0}
        data-testid={view}
        style={{ '--row': `${rowPx}px` }}
        onScroll={shown.onScroll}
        onKeyDown={(event) => onKey(event, keys)}
        onPointerOver={(event) => setBound(binderAt(event))}
        onPointerLeave={leave}
        onBlur={() => active && leave()}
      >
        <div class="term-space" style={{ height: shown.spacePx }}>
          <div style={{ translate: `0 ${shown.topPx}px` }}>
            {shown.rows.map((row, i) => (
              <TermLine
                key={shown.keyOf(row.row)}
                name={shown.keyOf(row.row)}
                blankAbove={i > 0 ? shown.fromTop(row.row) - shown.fromTop(row.row - 1) - 1 : 0}
                id={`${id}-${row.row}`}
                row={row}
                active={row === active}
                bound={bound}
                columns={columns.get(row.indent)}
                onFold={toggle}
                {...behaviour}
              />
            ))}
          </div>
        </div>
      </div>
    </>
  );
}
