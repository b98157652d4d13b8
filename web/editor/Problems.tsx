import type { Diagnostic, Edit, Range } from '../engine/protocol.ts';
import { feedback, presentation } from '../state/page.ts';
import { Message } from '../ui/Prose.tsx';
import { classes, count, placeOf } from '../ui/words.ts';
import { applyEdits, editor, keepFocus, select } from './commands.ts';

const mostShown = 10;

/** The button goes with its message, so a writer who reached it by the keyboard is taken back to the text. */
function fix({ currentTarget }: Event, source: string, edits: Edit[]): void {
  if (currentTarget === document.activeElement) editor.peek()?.focus();
  applyEdits(source, edits);
}

function Place({ source, place }: { source: string; place: Range & { label: string } }) {
  return (
    <li>
      <button type="button" class="link" onMouseDown={keepFocus} onClick={() => select(place)}>
        {placeOf(source, place.from)}
      </button>
      {place.label && <Message text={`: ${place.label}`} />}
    </li>
  );
}

/** `source` is the text that the diagnostic is about. */
export function Problem({ diagnostic, source }: { diagnostic: Diagnostic; source: string }) {
  const { severity, message, related, hint } = diagnostic;
  const fixes = presentation.value.readOnly ? [] : diagnostic.fixes;
  return (
    <div class={classes('problem', severity, diagnostic.warns && 'warning')}>
      <p>
        <strong>{severity === 'error' ? 'Error.' : 'Hint.'}</strong> <Message text={message} />
      </p>
      {fixes.map(({ title, edits }) => (
        <button
          key={title}
          type="button"
          class="button"
          onMouseDown={keepFocus}
          onClick={(event) => fix(event, source, edits)}
        >
          <span>
            <Message text={title} />
          </span>
        </button>
      ))}
      <ul>
        {[diagnostic, ...related].map((place, i) => (
          <Place key={i} source={source} place={place} />
        ))}
      </ul>
      {hint && (
        <p class="advice">
          <Message text={hint} />
        </p>
      )}
    </div>
  );
}

export function Problems({ severity }: Pick<Diagnostic, 'severity'>) {
  const { text, diagnostics } = feedback.value;
  const found = diagnostics
    .filter((diagnostic) => diagnostic.severity === severity)
    .sort((a, b) => Number(b.warns) - Number(a.warns));
  if (found.length === 0) return null;
  return (
    <div data-testid={`${severity}s`}>
      {found.slice(0, mostShown).map((diagnostic, i) => (
        <Problem key={i} diagnostic={diagnostic} source={text} />
      ))}
      {found.length > mostShown && (
        <p class="note">And {count(found.length - mostShown, `further ${severity}`)}.</p>
      )}
    </div>
  );
}
