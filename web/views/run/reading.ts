import type { Action, Step, Token } from '../../engine/protocol.ts';
import { symbol } from '../../ui/notation.ts';

export interface Reading {
  /** Empty where the action names it already, as `if true` does. */
  rule: string;
  action: Token[];
}

/** One side's part in a step, written as the action that it takes. */
function readingOf({ rule, channel, value }: Action): Reading {
  if (channel.length === 0) return { rule: rule === 'If' ? '' : rule, action: value };
  const action = rule === 'Pass' ? [symbol('⟨'), ...value, symbol('⟩')] : [symbol(' ◁ '), ...value];
  return { rule, action: [...channel, ...action] };
}

/** A step that mimics the source is called as the source's step. */
export const captionOf = (step: Step) => readingOf(step.source ?? step);

/** On the decomposition's side a step names what its term names. A call reads as the call, and then as its message. */
export function ownCaptionOf(step: Step): Reading {
  const own = readingOf(step);
  if (step.source?.rule !== 'Rec') return own;
  const call = captionOf(step);
  return step.rule === 'Pass' ? { ...call, action: [...call.action, symbol(' by '), ...own.action] } : call;
}
