import { useMemo } from 'preact/hooks';
import { chosen, point, pointed } from '../../state/page.ts';
import { Icon } from '../../ui/Icon.tsx';
import { Unbroken } from '../../ui/Tokens.tsx';
import { classes, count } from '../../ui/words.ts';
import { cellsOf, trioOn } from './columns.ts';
import { livenessOf, startsInstance } from './instances.ts';
import { isPointed, leadOf, type Phrase, phrasesOf, targetOf } from './phrases.ts';
import type { Numbered, Row } from './rows.ts';

export interface Behaviour {
  onChoose?: (phrase: Phrase) => void;
  onPoint?: (phrase: Phrase | undefined) => void;
  /** Further classes for a phrase. */
  marks?: (phrase: Phrase) => string;
  /** In a deadlock: the letter of the wait that a phrase is part of. */
  letterOf?: (phrase: Phrase) => string | undefined;
}

interface Props extends Behaviour {
  id: string;
  /** What it is known by from one step of a run to the next. */
  name: string;
  blankAbove: number;
  row: Row;
  active: boolean;
  bound: number | undefined;
  /** The widths of a trio's first two prefixes, in em. */
  columns: number[] | undefined;
  onFold: (row: Numbered) => void;
}

/** The arrow from a replicated piece to its live copy. */
function Tie({ to }: { to: 'below' | 'beside' }) {
  return (
    <span class="tie" role="img" aria-label="live copy:">
      <Icon name={to} />
    </span>
  );
}

/** What a row shows before and after its fold, and the same for the copy beside it. */
function stretchesOf(row: Row): Phrase[][] {
  const { tokens, tail, beside } = row;
  // An arrow takes the place of the bar before a live copy.
  const stretches = [tokens.slice(startsInstance(row) ? 1 : 0), tail, beside?.tokens.slice(1), beside?.tail];
  return stretches.map((some) => phrasesOf(some ?? []));
}

export function TermLine(props: Props) {
  const { id, name, blankAbove, row, active, bound, columns, onFold, onChoose, onPoint, marks } = props;
  const { beside } = row;
  const { instance, unreachable } = livenessOf(row);
  const [head = [], tail = [], besideHead = [], besideTail = []] = useMemo(() => stretchesOf(row), [row]);
  const phrases = [...head, ...tail, ...besideHead, ...besideTail];
  const folded = row.foldEnd === undefined ? undefined : row.tail !== undefined;
  const trioStart = useMemo(() => columns && trioOn(row)[0], [row, columns]);
  const marked = phrases.map((phrase) =>
    classes(
      isPointed(phrase, pointed.value) && 'pointed',
      phrase.piece !== undefined && phrase.piece === chosen.value && 'chosen',
      marks?.(phrase),
    ),
  );
  const letters = phrases.map((phrase) => props.letterOf?.(phrase));

  function phraseAt({ target }: Event): Phrase | undefined {
    const under = phrases[Number((target as Element).closest<HTMLElement>('[data-phrase]')?.dataset.phrase)];
    const lead = leadOf(phrases);
    if (under?.awaits) return under;
    const vague = under?.from === undefined || (under.piece === undefined && lead?.piece !== undefined);
    return vague ? lead : under;
  }
  function onPointerMove(event: PointerEvent) {
    point(targetOf(phraseAt(event)));
    onPoint?.(phraseAt(event));
  }
  function onClick(event: MouseEvent) {
    const phrase = phraseAt(event);
    const handle = (event.target as Element).closest('.fold, .elided');
    if (handle) onFold(beside && handle.closest('.beside') ? beside : row);
    else if (phrase && getSelection()?.isCollapsed !== false) onChoose?.(phrase);
  }

  function drawPhrase(phrase: Phrase) {
    const i = phrases.indexOf(phrase);
    const cells = phrase.tokens[0] === trioStart ? cellsOf(phrase.tokens) : [phrase.tokens];
    const last = cells.pop() ?? [];
    return (
      <span
        key={i}
        data-phrase={i}
        data-line={phrase.next && phrase.tokens[0]?.line}
        data-piece={phrase.next && phrase.piece}
        data-wait={letters[i]}
        class={marked[i]}
      >
        {cells.length > 0 &&
          cells.map((cell, column) => (
            <span key={column} class="cell" style={{ minWidth: `${columns?.[column]}em` }}>
              <Unbroken tokens={cell} bound={bound} />
            </span>
          ))}
        <Unbroken tokens={last} bound={bound} />
      </span>
    );
  }

  // A key press or a move of the pointer draws the term several times, and most lines are then as they were.
  const content = useMemo(
    () => [
      folded !== undefined && (
        <span key="fold" class="fold" title={folded ? 'Unfold' : 'Fold'}>
          <Icon name={folded ? 'forward' : 'down'} />
        </span>
      ),
      startsInstance(row) && <Tie key="tie" to="below" />,
      row.skipped && (
        <span key="skipped" class="skipped">
          ⋯ {count(row.skipped, 'line')}
        </span>
      ),
      ...head.map(drawPhrase),
      folded && (
        <span key="elided" class="elided">
          ⋯
        </span>
      ),
      ...tail.map(drawPhrase),
      beside && (
        <span key="beside" class="beside">
          <Tie to="beside" />
          {besideHead.map(drawPhrase)}
          {beside.tail && <span class="elided">⋯</span>}
          {besideTail.map(drawPhrase)}
        </span>
      ),
    ],
    [row, marked.join(), letters.join(), bound, columns],
  );

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the tree holds the focus and takes the keys
    <div
      id={id}
      class={classes('line', active && 'active', instance && 'instance', unreachable && 'unreachable')}
      title={unreachable && 'Nothing can wake this piece any more'}
      role="treeitem"
      aria-level={row.indent + 1}
      aria-expanded={folded === undefined ? undefined : !folded}
      data-key={name}
      style={{ '--indent': row.indent, '--blank': blankAbove }}
      onPointerMove={onPointerMove}
      onClick={onClick}
    >
      {content}
    </div>
  );
}
