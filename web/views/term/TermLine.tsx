import { Icon } from '../../app/Icon.tsx';
import { classes } from '../../app/words.ts';
import { chosen, point, pointed } from '../../state/pointer.ts';
import { drawToken } from '../Tokens.tsx';
import { isPointed, leadOf, type Phrase, phrasesOf, targetOf } from './phrases.ts';
import type { Row } from './useRows.ts';

export interface Behaviour {
  onChoose?: (phrase: Phrase) => void;
  onPoint?: (phrase: Phrase | undefined) => void;
  /** Further classes for a phrase. */
  marks?: (phrase: Phrase) => string;
}

interface Props extends Behaviour {
  id: string;
  row: Row;
  active: boolean;
  bound: number | undefined;
  /** Absent where there is nothing to fold. */
  folded: boolean | undefined;
  onFold: () => void;
}

export function TermLine({ id, row, active, bound, folded, onFold, onChoose, onPoint, marks }: Props) {
  const phrases = phrasesOf(row.tokens);
  const isChosen = ({ piece }: Phrase) => piece !== undefined && piece === chosen.value;

  function phraseAt({ target }: Event): Phrase | undefined {
    const under = phrases[Number((target as Element).closest<HTMLElement>('[data-phrase]')?.dataset.phrase)];
    return under?.from === undefined ? leadOf(phrases) : under;
  }
  function onPointerMove(event: PointerEvent) {
    point(targetOf(phraseAt(event)));
    onPoint?.(phraseAt(event));
  }
  function onClick(event: MouseEvent) {
    const phrase = phraseAt(event);
    if ((event.target as Element).closest('.fold, .elided')) onFold();
    else if (phrase && getSelection()?.isCollapsed !== false) onChoose?.(phrase);
  }

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the tree holds the focus and takes the keys
    <div
      id={id}
      class={classes('line', active && 'active')}
      role="treeitem"
      aria-level={row.indent + 1}
      aria-expanded={folded === undefined ? undefined : !folded}
      style={{ '--indent': row.indent }}
      onPointerMove={onPointerMove}
      onClick={onClick}
    >
      {folded !== undefined && (
        <span class="fold" title={folded ? 'Unfold' : 'Fold'}>
          <Icon name={folded ? 'forward' : 'down'} />
        </span>
      )}
      {phrases.map((phrase, i) => (
        <span
          key={i}
          data-phrase={i}
          class={classes(
            isPointed(phrase, pointed.value) && 'pointed',
            isChosen(phrase) && 'chosen',
            marks?.(phrase),
          )}
        >
          {phrase.tokens.map((token) => drawToken(token, bound))}
        </span>
      ))}
      {folded && <span class="elided">⋯</span>}
    </div>
  );
}
