import { closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, historyKeymap, insertNewlineKeepIndent } from '@codemirror/commands';
import type { KeyBinding } from '@codemirror/view';
import { withLints } from './withLints.ts';

/** Alt with a character types on some keyboard: Ctrl+Alt+ß is the German `\`, and Option+I the Mac's `^`. */
const unlessTyped = (name: string | undefined) => (name && /Alt-(.+-)?.$/.test(name) ? undefined : name);

export const leavingCharacters = (binding: KeyBinding): KeyBinding => ({
  ...binding,
  key: unlessTyped(binding.key),
  mac: unlessTyped(binding.mac),
  win: unlessTyped(binding.win),
  linux: unlessTyped(binding.linux),
});

const lintKey = (key: string, command: 'nextDiagnostic' | 'openLintPanel'): KeyBinding => ({
  key,
  run(view) {
    withLints((lints) => lints[command](view));
    return true;
  },
});

/** Of two bindings for one key, the earlier is tried first. */
export const keyBindings = [
  ...closeBracketsKeymap,
  // The usual Enter sends a closing bracket to a line of its own, where typing it would double it.
  { key: 'Enter', run: insertNewlineKeepIndent, shift: insertNewlineKeepIndent },
  ...defaultKeymap,
  ...historyKeymap,
  lintKey('F8', 'nextDiagnostic'),
  lintKey('Mod-Shift-m', 'openLintPanel'),
].map(leavingCharacters);
