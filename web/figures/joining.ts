import type { Line, Token } from '../engine/protocol.ts';

/** With the spaces that the ends of the lines stood for. */
function inOneLine([header, ...body]: Line[]): Token[] {
  const tokens = [...(header?.tokens ?? [])];
  for (const line of body) {
    const next = line.tokens.filter(({ kind }) => kind !== 'pad');
    const last = tokens.at(-1);
    if (last && !/[(⟨{\s]$/.test(last.text) && !/^[)⟩}]/.test(next[0]?.text ?? '')) {
      const { from, to, piece, thread, line: own, madeBy } = last;
      tokens.push({ kind: 'symbol', text: ' ', from, to, piece, thread, line: own, madeBy });
    }
    tokens.push(...next.map((token) => ({ ...token, endsPrefix: undefined })));
  }
  return tokens;
}

/** The printer stacks the trios of an abstraction's body. A slide is wide and low, so here they may stand in a row. */
export function joinBodies(lines: Line[], fits: (line: Line) => boolean): Line[] {
  const result: Line[] = [];
  const places: number[] = [];
  for (let at = 0; at < lines.length; at = places.length) {
    const line = lines[at] as Line;
    const { foldEnd = lines.length, tokens } = line;
    const opensBody =
      foldEnd < lines.length && tokens.some(({ kind, text }) => kind !== 'literal' && text.includes('λ'));
    const joined = opensBody && {
      ...line,
      tokens: inOneLine(lines.slice(at, foldEnd + 1)),
      foldEnd: undefined,
    };
    const whole = joined && lines[foldEnd]?.foldEnd === undefined && fits(joined);
    for (let last = whole ? foldEnd : at; places.length <= last; ) places.push(result.length);
    result.push(whole ? joined : line);
  }
  return result.map((line) =>
    line.foldEnd ? { ...line, foldEnd: places[line.foldEnd] ?? result.length } : line,
  );
}
