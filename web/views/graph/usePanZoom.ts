import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { useSize } from '../../ui/useSize.ts';
import type { Rect } from './layout.ts';

const marginPx = 12;
/** The page's font size at which the picture's units are pixels. */
const naturalEm = 17;
const [smallestScale, readableScale, largestFit] = [0.05, 0.66, 1.35];

/** Pan and zoom for an SVG element whose first child holds the picture. */
export function usePanZoom(svg: RefObject<SVGSVGElement>) {
  const size = useSize(svg);
  const behaviour = useMemo(() => zoom<SVGSVGElement, unknown>().scaleExtent([smallestScale, 6]), []);
  // Left to itself it would measure the element, and so lay the page out at every key.
  behaviour.extent([
    [0, 0],
    [size.width, size.height],
  ]);
  const fittedScale = useRef(0);
  const selection = () => select(svg.current as SVGSVGElement);
  useLayoutEffect(() => {
    behaviour.on('zoom', ({ transform }) =>
      svg.current?.firstElementChild?.setAttribute('transform', transform),
    );
    selection().call(behaviour).on('dblclick.zoom', null);
  }, []);

  /** With `readable`, a picture that would be too small to read is shown from its root, at x = 0. */
  function fit({ x, y, width, height }: Rect, readable: boolean) {
    const unit = size.em / naturalEm;
    const whole = Math.min(
      (size.width - 2 * marginPx) / width,
      (size.height - 2 * marginPx) / height,
      largestFit * unit,
    );
    const scale = Math.max(whole, readable ? readableScale * unit : smallestScale);
    const [spareX, spareY] = [size.width - width * scale, size.height - height * scale];
    const rootCentred = Math.min(marginPx, Math.max(spareX - marginPx, size.width / 2 + x * scale));
    const [left, top] = [spareX > 0 ? spareX / 2 : rootCentred, Math.max(marginPx, spareY / 3)];
    fittedScale.current = readable ? scale : 0;
    if (size.em > 0)
      behaviour.transform(selection(), zoomIdentity.translate(left, top).scale(scale).translate(-x, -y));
  }

  function panBy(dx: number, dy: number) {
    const { k } = zoomTransform(svg.current as SVGSVGElement);
    behaviour.translateBy(selection(), dx / k, dy / k);
  }

  /** Pans no further than is needed to show a rectangle. */
  function reveal({ x, y, width, height }: Rect) {
    const transform = zoomTransform(svg.current as SVGSVGElement);
    const [left, top] = transform.apply([x, y]);
    const [right, bottom] = transform.apply([x + width, y + height]);
    const shortfall = (start: number, end: number, room: number) => {
      if (start < 0) return 3 * marginPx - start;
      return end > room ? Math.max(room - 3 * marginPx - end, marginPx - start) : 0;
    };
    if (size.em > 0) panBy(shortfall(left, right, size.width), shortfall(top, bottom, size.height));
  }

  return {
    size,
    /** The widest picture that fits and can still be read. */
    readableWidth: (size.width - 2 * marginPx) / ((readableScale * size.em) / naturalEm) || 0,
    fit,
    panBy,
    reveal,
    zoomBy: (factor: number) => behaviour.scaleBy(selection(), factor),
    untouched: () => zoomTransform(svg.current as SVGSVGElement).k === fittedScale.current,
  };
}
