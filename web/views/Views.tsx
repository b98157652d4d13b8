import { computed } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { chosen, feedback, held, program, setTab, stale, tab, widened } from '../state/page.ts';
import { tabs, tabTable } from '../state/tabs.ts';
import { IconButton } from '../ui/Icon.tsx';
import { moveFocus, onKey } from '../ui/keys.ts';
import { lazy } from '../ui/lazy.tsx';
import { classes } from '../ui/words.ts';
import { components } from './components.ts';
import { FormThatMayFit } from './Suggestions.tsx';

const RuleCard = lazy(async () => (await import('./RuleCard.tsx')).RuleCard);

function onTabKey(event: KeyboardEvent) {
  const go = (by: number) => () => moveFocus(event.currentTarget as HTMLElement, '[role=tab]', by)?.click();
  onKey(event, { ArrowRight: go(1), ArrowLeft: go(-1) });
}

function Tabs() {
  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={onTabKey}>
      {tabs.map((id) => (
        <button
          key={id}
          id={`tab-${id}`}
          type="button"
          role="tab"
          aria-selected={id === tab.value}
          aria-controls="view"
          tabIndex={id === tab.value ? 0 : -1}
          onClick={() => setTab(id)}
        >
          {tabTable[id].name}
        </button>
      ))}
    </div>
  );
}

function Nothing() {
  if (held.value) return <p class="placeholder">Nothing to show: this text has not been checked.</p>;
  const { verdict } = feedback.value;
  if (verdict === 'unchecked') return <p class="placeholder">Decomposing…</p>;
  if (verdict !== 'refused')
    return <p class="placeholder">Write a process, and its decomposition appears here.</p>;
  return (
    <p class="placeholder">Only a well-typed process is decomposed. Fix the error, and it appears here.</p>
  );
}

const refused = computed(() => feedback.value.verdict === 'refused');

function OldResult() {
  if (refused.value) return <p class="old-result refused">Old result, from before the error</p>;
  return <p class="old-result">Old result</p>;
}

const hasProgram = computed(() => program.value !== undefined);

/** `children` stand beside the tabs. */
export function Views({ canWiden, children }: { canWiden: boolean; children?: ComponentChildren }) {
  const View = components[tab.value];
  const old = stale.value && hasProgram.value;
  return (
    <div class="views">
      <div class="bar">
        <Tabs />
        {children}
        {canWiden && (
          <IconButton
            icon={widened.value ? 'narrow' : 'widen'}
            label={widened.value ? 'Show the editor' : 'Hide the editor'}
            onClick={() => (widened.value = !widened.value)}
          />
        )}
      </div>
      <div
        id="view"
        class={classes('view', old && 'stale')}
        role="tabpanel"
        aria-labelledby={`tab-${tab.value}`}
        data-view
      >
        <FormThatMayFit />
        {hasProgram.value ? <View /> : <Nothing />}
        {chosen.value !== undefined && <RuleCard piece={chosen.value} />}
      </div>
      {old && <OldResult />}
    </div>
  );
}
