/** The blocks of a run's threads that are folded without being asked, so that the term fits its pane. */
import type { Line } from '../../engine/protocol.ts';
import { type Fold, outermost } from './folds.ts';

/** For each block on show, whether it was folded. A thread keeps its folds until it takes a step. */
export type Fitted = Map<string, boolean>;

const size = ({ line, end }: Fold) => end - line;

function blocksOf(lines: Line[]): (Fold & { key: string })[] {
  const blocks = lines.flatMap(({ foldEnd: end, tokens }, line) => {
    const thread = tokens.at(-1)?.thread;
    return end !== undefined && thread !== undefined && end > line + 1 ? { line, end, thread } : [];
  });
  const firstLines = new Map<number, number>();
  return outermost(blocks).map(({ thread, ...block }) => {
    if (!firstLines.has(thread)) firstLines.set(thread, block.line);
    return { ...block, key: `${thread}/${block.line - (firstLines.get(thread) ?? 0)}` };
  });
}

/** Of the blocks that are new, the longest are folded until the term has no more than `room` rows. */
export function foldToFit(lines: Line[], room: number, before: Fitted): { folds: Fold[]; fitted: Fitted } {
  const blocks = blocksOf(lines).sort((a, b) => size(b) - size(a));
  const kept = blocks.filter(({ key }) => before.get(key));
  let excess = lines.length - room - kept.reduce((sum, block) => sum + size(block), 0);
  const fitted: Fitted = new Map();
  for (const block of blocks) {
    fitted.set(block.key, before.get(block.key) ?? excess > 0);
    if (!before.has(block.key)) excess -= size(block);
  }
  return {
    folds: blocks.filter(({ key }) => fitted.get(key)).map(({ line, end }) => ({ line, end })),
    fitted,
  };
}
