import type { Diagnostic as Lint, setDiagnostics } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { Decoration, type EditorView, ViewPlugin } from '@codemirror/view';
import { render } from 'preact';
import type { Diagnostic, Range } from '../engine/protocol.ts';
import { onChange } from '../platform/signals.ts';
import { feedback, text } from '../state/page.ts';
import { layer } from './layer.ts';
import { Problem } from './Problems.tsx';
import { withLints } from './withLints.ts';

const related = layer();

const within = (doc: Text, { from, to }: Range) => ({
  from: Math.min(from, doc.length),
  to: Math.min(to, doc.length),
});

function asLint(doc: Text, source: string, diagnostic: Diagnostic): Lint {
  return {
    ...within(doc, diagnostic),
    severity: diagnostic.severity,
    message: diagnostic.message,
    renderMessage() {
      const dom = document.createElement('div');
      render(<Problem diagnostic={diagnostic} source={source} />, dom);
      return dom;
    },
  };
}

let drawn = 0;

function draw(view: EditorView, show: typeof setDiagnostics) {
  const { text: source, diagnostics } = feedback.peek();
  const outdated = diagnostics.length > 0 && source !== text.peek();
  if (outdated) return;
  drawn = diagnostics.length;
  const { doc } = view.state;
  const marks = diagnostics
    .flatMap((diagnostic) => diagnostic.related)
    .map((place) => ({ ...within(doc, place), title: place.label.replaceAll('`', '') }))
    .filter(({ from, to }) => from < to)
    .map(({ from, to, title }) =>
      Decoration.mark({ class: 'code-related', attributes: { title } }).range(from, to),
    );
  const lints = diagnostics.map((diagnostic) => asLint(doc, source, diagnostic));
  view.dispatch(show(view.state, lints), { effects: related.set(marks) });
}

function refresh(view: EditorView) {
  if (drawn + feedback.peek().diagnostics.length > 0) withLints((lints) => draw(view, lints.setDiagnostics));
}

const updater = ViewPlugin.define((view) => ({
  destroy: onChange([feedback], () => refresh(view)),
}));

export const diagnosticsInPlace = [related.field, updater];
