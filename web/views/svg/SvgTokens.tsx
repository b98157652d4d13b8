import { Fragment } from 'preact';
import { useMemo } from 'preact/hooks';
import { barHeight, type Typeset } from './typeset.ts';

interface Props {
  set: Typeset;
  /** The start of the baseline, or its middle if `centred`. */
  x: number;
  y: number;
  /** The font size. */
  em: number;
  centred?: boolean;
}

export function SvgTokens({ set, x, y, em, centred }: Props) {
  const left = centred ? x - (set.width * em) / 2 : x;
  const glyphs = useMemo(
    () =>
      set.glyphs.map((part, i) => (
        <Fragment key={i}>
          <text class={part.class} x={part.x * em} y={part.y * em} font-size={part.size * em}>
            {part.text}
          </text>
          {part.bar && (
            <rect
              class={part.class}
              x={(part.x + 0.08) * em}
              y={barHeight(part) * em}
              width={part.width * em}
              height={0.055 * em}
            />
          )}
        </Fragment>
      )),
    [set, em],
  );
  return (
    <g class="svg-math" transform={`translate(${left} ${y})`}>
      {glyphs}
    </g>
  );
}
