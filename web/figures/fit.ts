/** Shares a frame between a figure's parts and its caption. Lengths are in pixels. */
import { fontSizes } from '../links/options.ts';
import { arrange, type Extent, type Shape } from './arrange.ts';

/** Letters can be read from the back of a hall at 18 pixels in a slide of 960. A wider frame is a wider slide. */
const readable = { px: 18, inWidth: 960, leastRows: 14 };
export const marginPx = 4;
/** A caption's size beside the figure's, and in its own em the height of its rows and the space above them. */
const caption = { scale: 0.9, row: 1.5, above: 0.4, mostRows: 4 };

/** `captionEm` is the width of the longest caption, and `most` the largest font size that is wanted. */
export function fit<S extends Shape>(parts: S[][], captionEm: number, frame: Extent, most = fontSizes.most) {
  const [width, height] = [frame.width - 2 * marginPx, frame.height - 2 * marginPx];
  const scaled = Math.min((readable.px * frame.width) / readable.inWidth, frame.height / readable.leastRows);
  const least = Math.min(most, Math.max(readable.px, scaled));

  function withCaption(captionPx: number) {
    const rows = Math.min(caption.mostRows, Math.ceil((captionEm * captionPx) / width));
    const foot = rows && (rows * caption.row + caption.above) * captionPx;
    const among = (shapes: S[][]) => arrange(shapes, { width, height: height - foot }, { least, most });
    const first = among(parts);
    // What a shape leaves out for good may leave room for a larger font.
    const shortened = first.placed.some(({ shape }) => (shape.share ?? 1) < 1);
    const again =
      shortened &&
      among(
        first.placed.map(({ shape }, i) =>
          shape.share === undefined ? (parts[i] ?? []) : [{ ...shape, share: 1 }],
        ),
      );
    return { ...(again && again.em > first.em ? again : first), captionPx, foot };
  }
  const modest = withCaption(least);
  const inProportion = Math.floor(Math.min(caption.scale * modest.em, width / captionEm));
  return captionEm > 0 && inProportion > least ? withCaption(inProportion) : modest;
}
