/** The page as a figure: some of its views, typeset as large as its frame allows, and nothing else. */
import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { figureState } from '../embed/figureState.ts';
import { driverOf, partsAmong } from '../state/figures.ts';
import {
  edited,
  engine,
  feedback,
  held,
  notice,
  premises,
  presentation,
  program,
  sourceAlone,
  stale,
  text,
  theme,
} from '../state/page.ts';
import type { FigureOptions } from '../state/presentation.ts';
import { Message } from '../ui/Prose.tsx';
import { useSize } from '../ui/useSize.ts';
import { classes } from '../ui/words.ts';
import type { Box } from './arrange.ts';
import { Caption } from './Caption.tsx';
import { Controls } from './Controls.tsx';
import { editorSettings, FirstError } from './editing.tsx';
import { fit, marginPx } from './fit.ts';
import { type Plan, planOf, problemWithNames, stride } from './plan.ts';
import './figure.css';

const pauseMs = 300;
const problemPx = 160;

/** The plan for the program on show. That of the last stays while the next is made, which waits for a pause. */
function usePlan(options: FigureOptions): Plan | string | undefined {
  const [plan, setPlan] = useState<Plan | string>();
  useEffect(() => {
    if (!program.value || problemWithNames(options)) return undefined;
    let wanted = true;
    async function make() {
      const made = await planOf(options, edited.peek());
      if (wanted && made) setPlan(made);
    }
    const timer = setTimeout(make, edited.peek() ? pauseMs : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [program.value, premises.value, options]);
  return plan;
}

function problemOf(options: FigureOptions, plan: Plan | string | undefined): ComponentChildren {
  const said = problemWithNames(options) ?? (edited.value ? undefined : notice.value?.text);
  if (said) return said;
  if (held.value) return `The engine could not check this program. ${engine.fault.value?.message ?? ''}`;
  if (program.value) return typeof plan === 'string' && <Message text={plan} />;
  const { verdict } = feedback.value;
  if (verdict === 'empty') return 'It has no program.';
  return verdict === 'refused' ? <FirstError /> : undefined;
}

const at = ({ x, y, width, height }: Box) => ({ left: x, top: y, width, height });

export function Figure({ options }: { options: FigureOptions }) {
  const root = useRef<HTMLElement>(null);
  const size = useSize(root);
  const editing = useSignal(false);
  const plan = usePlan(options);
  const problem = problemOf(options, plan);
  const shown = partsAmong(options.names);
  const drives = driverOf(shown);
  const unit = stride();
  const { fontSize, readOnly } = presentation.value;
  const lastEm = useRef<number>();

  const layout = useMemo(() => {
    if (typeof plan !== 'object' || size.width === 0 || size.height === 0) return undefined;
    const all = shown.map((name, i) => ({ name: String(name), settings: plan.settings[i] ?? [] }));
    if (editing.value) {
      const source = shown.indexOf('source');
      all.splice(Math.max(0, source), source < 0 ? 0 : 1, {
        name: 'editor',
        settings: editorSettings(text.peek()),
      });
    }
    // Under the writer's hands the font only shrinks.
    const most = editing.value ? lastEm.current : fontSize;
    const fitted = fit(
      all.map(({ settings }) => settings),
      plan.caption,
      size,
      most,
    );
    lastEm.current = fitted.em;
    return { ...fitted, names: all.map(({ name }) => name) };
  }, [plan, size.width, size.height, editing.value, editing.value && text.value.split('\n').length]);

  const height = problem || !layout ? undefined : Math.ceil(layout.height + layout.foot + 2 * marginPx);
  useLayoutEffect(() => {
    // A frame that is hidden has no size, and its deck still wants to know of its steps.
    if (problem) figureState.value = { drives: 'nothing', drawn: true, height: problemPx };
    else if (plan)
      figureState.value = {
        drives,
        unit,
        sourceAlone: sourceAlone.peek(),
        drawn: height !== undefined,
        height,
      };
  }, [Boolean(problem), plan, drives, unit, height]);
  useLayoutEffect(() => {
    if (layout) document.documentElement.style.fontSize = `${layout.em}px`;
  }, [layout?.em, theme.value]);

  useLayoutEffect(() => () => (figureState.value = undefined), []);

  function onKeyUp({ key }: KeyboardEvent) {
    if (key === 'Escape' && !stale.peek()) editing.value = false;
  }
  useEffect(() => {
    addEventListener('keyup', onKeyUp);
    return () => removeEventListener('keyup', onKeyUp);
  }, []);

  return (
    <main ref={root} class="figure" data-testid="figure" aria-busy={!problem && !layout}>
      {problem && (
        <p class="figure-problem" role="alert" data-testid="notice">
          <strong>Trios cannot show this figure.</strong> {problem}
        </p>
      )}
      {!problem && layout && (
        <div class="figure-body" style={{ height, padding: marginPx }}>
          <div class="parts" style={{ height: layout.height }}>
            {layout.placed.map(({ shape, box }, i) => {
              const { em, names } = layout;
              return (
                // biome-ignore lint/a11y/noStaticElementInteractions: the button Edit does the same
                <div
                  key={names[i]}
                  class={classes('part', stale.value && names[i] !== 'editor' && 'outdated')}
                  data-part={names[i]}
                  style={at(box)}
                  onDblClick={names[i] === 'source' && !readOnly ? () => (editing.value = true) : undefined}
                >
                  {shape.draw({ em, width: box.width / em, height: box.height / em })}
                </div>
              );
            })}
            {layout.dividers.map((box, i) => (
              <div key={i} class="divider" style={at(box)} />
            ))}
          </div>
          <div
            class="figure-caption"
            aria-live="polite"
            style={{ fontSize: layout.captionPx, height: layout.foot }}
          >
            <Caption drives={drives} unit={unit} />
          </div>
          <Controls drives={drives} unit={unit} editing={readOnly ? undefined : editing} />
        </div>
      )}
    </main>
  );
}
