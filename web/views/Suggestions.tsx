/** The ways to the first-order form, for a program that it serves better than the form on show. */
import type { ComponentChildren } from 'preact';
import { feedback, form, presentation, program, setForm } from '../state/page.ts';
import { figure } from '../ui/words.ts';

const suggested = 'first-order';

function Suggestion({ children }: { children: ComponentChildren }) {
  // The author of an embed has chosen its form, and its menu still has the others.
  if (presentation.value.compact || form.value === suggested) return null;
  return (
    <p class="suggestion" data-testid="suggestion" data-chrome>
      {children}{' '}
      <button type="button" class="link" onClick={() => setForm(suggested)}>
        Show that form
      </button>
    </p>
  );
}

export function ShorterForm() {
  const { encoded, pieces = 0, firstOrderPieces = 0 } = program.value ?? {};
  if (!encoded || firstOrderPieces >= pieces || isTooLarge()) return null;
  return (
    <Suggestion>
      The first-order form is shorter: {figure(firstOrderPieces)} pieces in place of {figure(pieces)}.
    </Suggestion>
  );
}

const isTooLarge = () => feedback.value.diagnostics.some(({ code }) => code === 'limit-nodes');

/** A refused program has no sizes, so this promises nothing. */
export function FormThatMayFit() {
  return isTooLarge() ? <Suggestion>The first-order form needs no encoding, and may fit.</Suggestion> : null;
}
