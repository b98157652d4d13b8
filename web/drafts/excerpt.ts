/** A few lines of a draft that tell it from the others. */

export interface Excerpt {
  before: string;
  /** Where the text first parts from the one most like it. Absent if none is like it, and empty if it only lacks something. */
  differing?: string;
  after: string;
}

const shownLines = 3;
/** In characters: what is shown of a line, and of a long one before its difference. */
const [longestLine, lead] = [120, 24];

function agreeing(most: number, same: (place: number) => boolean): number {
  let count = 0;
  while (count < most && same(count)) count++;
  return count;
}

function likeness(text: string, other: string) {
  const shorter = Math.min(text.length, other.length);
  const start = agreeing(shorter, (i) => text[i] === other[i]);
  return { start, end: agreeing(shorter - start, (i) => text.at(-1 - i) === other.at(-1 - i)) };
}

const clipped = (line: string) => (line.length > longestLine ? `${line.slice(0, longestLine)}…` : line);
const opening = (text: string, lines: number) => text.split('\n', lines).map(clipped).join('\n');

/** No other text starts as this one does up to and with the differing part, so no two excerpts mark the same. */
export function excerptOf(whole: string, others: string[]): Excerpt {
  const text = whole.trim();
  let [start, end] = [0, 0];
  for (const other of others.map((raw) => raw.trim())) {
    const like = likeness(text, other);
    if (other !== text && (like.start - start || like.end - end) > 0) ({ start, end } = like);
  }
  const plain = opening(text, shownLines);
  if (start < Math.min(lead, plain.length) && start + end < text.length / 2)
    return { before: plain, after: '' };

  // The mark holds whole words, and so whole characters.
  const from = start - (/[^\s!-/:-@]*$/.exec(text.slice(Math.max(0, start - lead), start))?.[0].length ?? 0);
  const lineStart = text.slice(0, from).lastIndexOf('\n') + 1;
  const line = opening(text.slice(from), 1);
  const changed = Math.min(line.length, text.length - end - from);
  const to = changed + (changed > 0 ? (/^[^\s!-/:-@]*/.exec(line.slice(changed))?.[0].length ?? 0) : 0);
  const above = text.slice(0, lineStart).split('\n').slice(0, -1);
  const heading = (above.length < shownLines ? above : [above[0] ?? '', '⋮']).map(
    (one) => `${clipped(one)}\n`,
  );
  const indent =
    from - lineStart > 2 * lead ? `…${text.slice(from - lead, from)}` : text.slice(lineStart, from);
  return { before: heading.join('') + indent, differing: line.slice(0, to), after: line.slice(to) };
}
