import { useEffect } from 'preact/hooks';
import { rule, stepBack, stepForward, stepRule, tab, unit } from '../state/page.ts';
import { tabTable } from '../state/tabs.ts';
import { onKey } from '../ui/keys.ts';

const ruleKeys = { PageDown: () => stepRule(1), PageUp: () => stepRule(-1) };
const runKeys = { PageDown: () => stepForward(unit.peek()), PageUp: () => stepBack(unit.peek()) };

function onKeyDown(event: KeyboardEvent) {
  const elsewhere = event.target instanceof Element && event.target.closest('.cm-editor, dialog');
  if (elsewhere) return;
  if (tabTable[tab.peek()].steps) onKey(event, runKeys);
  else if (tab.peek() === 'decomposition' && rule.peek() !== undefined) onKey(event, ruleKeys);
}

/** A presenter's clicker sends Page Down and Page Up. In a slide those keys are the deck's. */
export function useClicker(enabled: boolean): void {
  useEffect(() => {
    if (enabled) addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [enabled]);
}
