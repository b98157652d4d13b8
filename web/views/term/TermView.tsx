import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { onKey } from '../../app/keys.ts';
import { Message } from '../../app/Prose.tsx';
import type { View } from '../../engine/protocol.ts';
import { program } from '../../state/analysis.ts';
import { chosen, point, pointAway, pointed } from '../../state/pointer.ts';
import { types } from '../../state/store.ts';
import { useSize } from '../useSize.ts';
import { type Fold, outermost, rowOfLine } from './folds.ts';
import { leadOf, phrasesOf, targetOf } from './phrases.ts';
import { type Behaviour, TermLine } from './TermLine.tsx';
import { type Row, useRows } from './useRows.ts';

const rowEm = 1.5;
const characterEm = 0.43;
const marginsEm = 2.2;
const noFolds: Fold[] = [];

interface Props extends Behaviour {
  view: View;
  label: string;
  /** Changes when the term does, though the program has not. */
  version?: unknown;
  /** A line to keep on screen. */
  follow?: { line: number };
}

/** Folds are line numbers, so they last only as long as the layout that `owner` stands for. */
function useFolds(owner: unknown[]) {
  const [state, setState] = useState({ owner, folds: noFolds });
  const folds = owner.every((part, i) => part === state.owner[i]) ? state.folds : noFolds;
  const isFolded = ({ line, foldEnd }: Row) =>
    foldEnd === undefined ? undefined : folds.some((fold) => fold.line === line);
  function setFolded({ line, foldEnd }: Row, folded: boolean) {
    if (foldEnd === undefined) return;
    const others = folds.filter((fold) => fold.line !== line);
    setState({ owner, folds: folded ? [...others, { line, end: foldEnd }] : others });
  }
  return { folds, isFolded, setFolded };
}

function binderAt({ target }: Event): number | undefined {
  const binder = (target as Element).closest<HTMLElement>('[data-binder]')?.dataset.binder;
  return binder === undefined ? undefined : Number(binder);
}

/** A term of any length, of which only the lines on screen are asked for and drawn. */
export function TermView({ view, label, version, follow, ...behaviour }: Props) {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [bound, setBound] = useState<number>();
  const [cursor, setCursor] = useState<number>();
  const size = useSize(scroller);
  const rowPx = Math.round(size.em * rowEm);
  const width = Math.max(24, Math.floor((size.width / size.em - marginsEm) / characterEm) || 0);
  const layout = { view, width, types: types.value };
  const { folds, isFolded, setFolded } = useFolds([program.value, width, layout.types, version]);
  const shown = useRows(scroller, { layout, folds, rowPx, heightPx: size.height, version });
  const active = shown.rows.find(({ row }) => row === cursor);
  const lead = active && leadOf(phrasesOf(active.tokens));

  const shownAt = pointed.value?.shownAt;
  const wanted = shownAt?.view === view ? shownAt : follow;
  useLayoutEffect(() => {
    if (wanted) shown.reveal(rowOfLine(wanted.line, outermost(folds)));
  }, [wanted, shown.total]);
  useLayoutEffect(shown.onScroll, [shown.total]);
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
    ArrowLeft: active && isFolded(active) === false ? () => setFolded(active, true) : undefined,
    ArrowRight: active && isFolded(active) ? () => setFolded(active, false) : undefined,
    Enter: () => lead && behaviour.onChoose?.(lead),
    Escape: chosen.value === undefined ? undefined : () => (chosen.value = undefined),
  };

  return (
    <>
      {shown.refusal && (
        <p class="placeholder">
          <Message text={shown.refusal} />
        </p>
      )}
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
        onBlur={leave}
      >
        <div class="term-space" style={{ height: shown.spacePx }}>
          <div style={{ translate: `0 ${shown.topPx}px` }}>
            {shown.rows.map((row) => (
              <TermLine
                key={row.row}
                id={`${id}-${row.row}`}
                row={row}
                active={row === active}
                bound={bound}
                folded={isFolded(row)}
                onFold={() => setFolded(row, !isFolded(row))}
                {...behaviour}
              />
            ))}
          </div>
        </div>
      </div>
    </>
  );
}
