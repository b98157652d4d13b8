import { useState } from 'preact/hooks';
import { embedPanes, type Options, readOptions } from '../links/options.ts';
import { type Part, parts, partTable } from '../state/figures.ts';
import { paneNames } from '../state/presentation.ts';
import type { Snapshot } from '../state/snapshot.ts';
import type { Tab } from '../state/tabs.ts';
import { CopyField } from '../ui/CopyField.tsx';
import { Choice } from '../ui/controls.tsx';
import { elementCode, frameAddress, frameCode, markdownCode, scriptCode } from './code.ts';
import { FigureLatex } from './FigureLatex.tsx';
import { Preview } from './Preview.tsx';
import './embedding.css';

interface SeveralProps<Value extends string> {
  legend: string;
  options: Record<Value, string>;
  values: Value[];
  onChange(values: Value[]): void;
}

/** A row of check boxes, of which at least one stays checked. */
function Several<Value extends string>({ legend, options, values, onChange }: SeveralProps<Value>) {
  const all = Object.keys(options) as Value[];
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset's legend cannot stand in the row.
    <div class="option-row" role="group" aria-label={legend}>
      <span class="option-legend">{legend}</span>
      {all.map((option) => (
        <label class="check" key={option}>
          <input
            type="checkbox"
            checked={values.includes(option)}
            disabled={String(values) === option}
            onChange={() => onChange(all.filter((other) => (other === option) !== values.includes(other)))}
          />
          {options[option]}
        </label>
      ))}
    </div>
  );
}

const partNames = Object.fromEntries(parts.map((part) => [part, partTable[part].name])) as Record<
  Part,
  string
>;

/** The figure that is most like what is on screen. */
function partsLike({ tab, rule, sides, picture }: Snapshot): Part[] {
  const ofTab: Partial<Record<Tab, Part[]>> = {
    run: sides === 'both' ? ['source-run', 'run'] : [sides === 'source' ? 'source-run' : 'run'],
    graph: [picture === 'tree' ? 'tree' : 'sequence'],
    typing: ['derivation'],
  };
  return ofTab[tab] ?? (rule === undefined ? ['source', 'decomposition'] : ['breakdown']);
}

const htmlKinds = { frame: 'An iframe', element: 'An element, for reveal.js' };
const kinds = { ...htmlKinds, markdown: 'Markdown', latex: 'LaTeX' };

/** The part of Share that writes code for a page or a slide. */
export function EmbedCode({ link, state }: { link: string; state: Snapshot }) {
  const [what, setWhat] = useState<'figure' | 'playground'>('figure');
  const [chosenKind, setKind] = useState<keyof typeof kinds>('frame');
  const [figure, setFigure] = useState(() => partsLike(state));
  const [marks, setMarks] = useState('');
  const [panes, setPanes] = useState(embedPanes);
  const [editable, setEditable] = useState({ figure: false, playground: true });
  const [theme, setTheme] = useState(state.theme);
  const [font, setFont] = useState<'16' | '20' | '26'>('16');

  const isFigure = what === 'figure';
  const kind = isFigure || chosenKind in htmlKinds ? chosenKind : 'frame';
  const { mark } = readOptions([`mark=${marks.match(/\d+/g) ?? ''}`]).options;
  // An element takes its theme from the page around it.
  const ownTheme = theme === 'auto' && kind !== 'frame' ? undefined : theme;
  const options: Options = isFigure
    ? { figure, mark, editable: editable.figure, theme: ownTheme }
    : { panes, readonly: !editable.playground, theme, font: Number(font) };
  const code = { frame: frameCode, element: elementCode, markdown: markdownCode };

  return (
    <div class="embedding">
      <div>
        <div class="option-grid">
          <Choice
            label="Show"
            options={{ figure: 'A figure', playground: 'The playground' }}
            value={what}
            onChange={setWhat}
          />
          {isFigure ? (
            <>
              <Several legend="Parts" options={partNames} values={figure} onChange={setFigure} />
              <label class="option-row">
                <span class="option-legend">Mark</span>
                <input
                  class="field"
                  type="text"
                  placeholder="trios, as 2, 3"
                  value={marks}
                  onInput={(event) => setMarks(event.currentTarget.value)}
                />
              </label>
            </>
          ) : (
            <>
              <Several legend="Panes" options={paneNames} values={panes} onChange={setPanes} />
              <Choice
                label="Size"
                options={{ 16: 'Page', 20: 'Slide', 26: 'Large hall' }}
                value={font}
                onChange={setFont}
              />
            </>
          )}
          <Choice
            label="Text"
            options={{ editable: 'Editable', readonly: 'Read-only' }}
            value={editable[what] ? 'editable' : 'readonly'}
            onChange={(choice) => setEditable({ ...editable, [what]: choice === 'editable' })}
          />
          <Choice
            label="Theme"
            options={{ auto: 'Reader’s', light: 'Light', dark: 'Dark' }}
            value={theme}
            onChange={setTheme}
          />
          <Choice
            label="Code"
            options={(isFigure ? kinds : htmlKinds) as typeof kinds}
            value={kind}
            onChange={setKind}
          />
        </div>
        {kind === 'latex' ? (
          <FigureLatex state={state} parts={figure} marks={mark ?? []} />
        ) : (
          <CopyField label="Embed code" rows={3} value={code[kind](link, options, state)} />
        )}
        {kind === 'markdown' && (
          <p class="note">
            The page or deck needs this once: <code>{scriptCode(link, 'trios-reveal.js')}</code>
          </p>
        )}
      </div>
      <Preview address={frameAddress(link, { ...options, theme })} theme={theme} />
    </div>
  );
}
