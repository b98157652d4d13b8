import { tourStop } from '../state/layout.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Prose } from '../ui/Prose.tsx';
import { syntax } from './syntax.ts';
import './help.css';

const keys =
  'In the editor, `\\lambda` and Tab give λ, F8 goes to the next error, and Ctrl+S saves. In a term, ↑ and ↓ choose a line, ← and → fold it, and Enter opens its rule or fires its step. Page Down and Page Up step through a run, or through the breakdown rule by rule.';

function Card({ title }: { title: string }) {
  return (
    <table>
      <caption>{title}</caption>
      <tbody>
        {syntax[title]?.map(([meaning, ascii, paper]) => (
          <tr key={meaning}>
            <th scope="row">{meaning}</th>
            <td colSpan={paper ? 1 : 2}>
              <code>{ascii}</code>
            </td>
            {paper && (
              <td class="paper">
                <code>{paper}</code>
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function HelpDialog({ onClose }: { onClose: () => void }) {
  function startTour() {
    onClose();
    tourStop.value = 0;
  }
  return (
    <Dialog title="Help" onClose={onClose} wide>
      <div class="help-intro">
        <p>
          Trios decomposes a process of the calculus HO into small ones that need only <em>minimal</em>{' '}
          session types, in which no action follows another. Write in ASCII or as in the paper; every type may
          be left out.
        </p>
        <button type="button" class="button primary" onClick={startTour}>
          Take the tour
        </button>
        <a class="button" href="slides/index.html" target="_blank" rel="noopener">
          Read the lecture
        </a>
      </div>
      <div class="syntax" data-testid="syntax">
        {Object.keys(syntax).map((title) => (
          <Card key={title} title={title} />
        ))}
      </div>
      <p class="note">
        <strong>Keys.</strong> <Prose text={keys} />
      </p>
      <p class="note">
        <strong>The theory</strong> is that of Alen Arslanagić, Jorge A. Pérez and Erik Voogd,{' '}
        <a href="https://arxiv.org/abs/1906.03836" target="_blank" rel="noreferrer">
          <cite>Minimal Session Types</cite>
        </a>
        , ECOOP 2019. Where this playground departs from the paper’s rules, the rule card says so.
      </p>
    </Dialog>
  );
}
