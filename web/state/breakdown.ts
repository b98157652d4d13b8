import { computed } from '@preact/signals';
import type { Results } from './results.ts';
import type { Store } from './store.ts';

/** How many rules of the breakdown have been applied, and the ways to change that. */
export function createBreakdown({ rule, choose }: Store, { program }: Results) {
  const ruleCount = computed(() => program.value?.rules ?? 0);
  /** An edit may leave fewer rules than were applied. */
  const shownRule = computed(() => Math.min(rule.value ?? ruleCount.value, ruleCount.value));

  /** Without a number, the finished decomposition is shown. */
  function goToRule(applied: number | undefined): void {
    const within = applied && Math.max(0, Math.min(applied, ruleCount.peek()));
    choose({ rule: within, chosen: undefined });
  }

  const stepRule = (by: number) => goToRule(shownRule.peek() + by);

  return { ruleCount, shownRule, goToRule, stepRule };
}
