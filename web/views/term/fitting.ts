/** The blocks that are folded without being asked, so that a term fits its pane or its frame. */
import type { Line } from '../../engine/protocol.ts';
import { type Fold, outermost } from './folds.ts';

/** For each block on show, whether it was folded. A thread keeps its folds until it takes a step. */
export type Fitted = Map<string, boolean>;

const size = ({ line, end }: Fold) => end - line;

/** Of the blocks that may fold and are new, the longest are folded until the term has no more than `room` rows. */
export function foldToFit(lines: Line[], room: number, mayFold: (block: Fold) => boolean, before?: Fitted) {
  const foldable = lines
    .flatMap(({ foldEnd: end = 0 }, line) => (end > line ? { line, end } : []))
    .filter(mayFold);
  const firstLines = new Map<number | undefined, number>();
  const blocks = outermost(foldable).map((block) => {
    const thread = lines[block.line]?.tokens.at(-1)?.thread;
    if (!firstLines.has(thread)) firstLines.set(thread, block.line);
    return { block, key: `${thread}/${block.line - (firstLines.get(thread) ?? 0)}` };
  });
  blocks.sort((a, b) => size(b.block) - size(a.block));
  let excess = blocks.reduce(
    (rows, { block, key }) => rows - (before?.get(key) ? size(block) : 0),
    lines.length - room,
  );
  const fitted: Fitted = new Map();
  for (const { block, key } of blocks) {
    fitted.set(key, before?.get(key) ?? excess > 0);
    if (!before?.has(key)) excess -= size(block);
  }
  return { folds: blocks.filter(({ key }) => fitted.get(key)).map(({ block }) => block), fitted };
}
