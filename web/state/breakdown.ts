import { computed } from '@preact/signals';
import type { Results } from './results.ts';
import type { Store } from './store.ts';

/** The place in the breakdown, and the ways to move it. */
export function createBreakdown({ rule, choose }: Store, { program }: Results) {
  const ruleCount = computed(() => program.value?.rules ?? 0);
  /** An edit may leave fewer rules than were applied. */
  const shownRule = computed(() => Math.min(rule.value ?? ruleCount.value, ruleCount.value));

  /** Without a place, the finished decomposition is shown. */
  function goToRule(place: number | undefined): void {
    const within = place && Math.max(0, Math.min(place, ruleCount.peek()));
    choose({ rule: within, chosen: undefined });
  }

  const stepRule = (by: number) => goToRule(shownRule.peek() + by);

  return { ruleCount, shownRule, goToRule, stepRule };
}
