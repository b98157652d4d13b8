import { ask } from '../state/analysis.ts';
import { embeddedFonts } from './fonts.ts';
import { ink, isClear, svgElement } from './paint.ts';
import { Scene } from './scene.ts';

export interface Picture {
  svg: string;
  width: number;
  height: number;
  /** Whether the view was too long to be drawn whole. */
  cut?: boolean;
}

const margin = 14;
/** In pixels. Nothing taller can be read on a slide. */
const tallest = 3000;
const quietMs = 150;
const mostWaits = 20;

/** Waits for the views to have fetched and drawn their lines. A run that is playing never rests, hence the bound. */
async function settle(root: Element): Promise<void> {
  let changed = true;
  const observer = new MutationObserver(() => {
    changed = true;
  });
  observer.observe(root, { subtree: true, childList: true, characterData: true });
  for (let waits = 0; changed && waits < mostWaits; waits++) {
    changed = false;
    await new Promise((resolve) => setTimeout(resolve, quietMs));
    // Answers come in order, so this one comes after all that the views have asked for.
    await Promise.all([ask('hover', { offset: 0 }), document.fonts.ready]);
    changed ||= root.querySelector('[aria-busy=true]') !== null;
  }
  observer.disconnect();
}

function backgroundOf(element: Element | null): string {
  if (!element) return '#fff';
  const colour = getComputedStyle(element).backgroundColor;
  return isClear(colour) ? backgroundOf(element.parentElement) : colour;
}

function around(boxes: DOMRect[]): DOMRect {
  const least = (value: (box: DOMRect) => number) =>
    boxes.reduce((low, box) => Math.min(low, value(box)), Infinity);
  const [x, y] = [least((box) => box.x) - margin, least((box) => box.y) - margin];
  return new DOMRect(x, y, margin - least((box) => -box.right) - x, margin - least((box) => -box.bottom) - y);
}

async function frame(scene: Scene, area: DOMRect, background: string): Promise<Picture> {
  const [width, height] = [Math.ceil(area.width), Math.ceil(area.height)];
  const svg = svgElement('svg', { width, height, viewBox: `0 0 ${width} ${height}` });
  const style = svgElement('style');
  style.textContent = await embeddedFonts(scene.marks.outerHTML);
  scene.marks.setAttribute('transform', `translate(${-Math.round(area.x)} ${-Math.round(area.y)})`);
  svg.append(style, svgElement('rect', { width, height, ...ink('fill', background) }), scene.marks);
  return { svg: new XMLSerializer().serializeToString(svg), width, height };
}

const scrollersIn = (root: Element) =>
  [root, ...root.querySelectorAll('*')].filter(
    (element) =>
      element.scrollHeight > element.clientHeight + 1 &&
      /auto|scroll/.test(getComputedStyle(element).overflowY) &&
      !element.closest('[data-chrome]'),
  );

const hiddenHeight = (root: Element) =>
  Math.max(0, ...scrollersIn(root).map((scroller) => scroller.scrollHeight - scroller.clientHeight));

/** The view on show, without its controls. It draws only what fits its box, so the box is stretched for a moment. */
export async function drawView(): Promise<Picture | undefined> {
  const view = document.querySelector<HTMLElement>('[data-view]');
  if (!view) return undefined;
  await settle(view);
  const { cssText } = view.style;
  const positions = scrollersIn(view).map((scroller) => [scroller, scroller.scrollTop] as const);
  const { x, y, width } = view.getBoundingClientRect();
  try {
    // Several scrollers share what is added, so one stretch may not be enough.
    for (let round = 0; round < 4 && hiddenHeight(view) > 0 && view.offsetHeight < tallest; round++) {
      const height = Math.min(view.offsetHeight + 2 * hiddenHeight(view), tallest);
      view.style.cssText += `;position:fixed;left:${x}px;top:${y}px;width:${width}px;height:${height}px`;
      await settle(view);
    }
    const scene = new Scene(view, '[data-chrome], .visually-hidden');
    if (scene.content.length === 0) return undefined;
    return {
      cut: hiddenHeight(view) > 0,
      ...(await frame(scene, around(scene.content), backgroundOf(view))),
    };
  } finally {
    view.style.cssText = cssText;
    for (const [scroller, top] of positions) scroller.scrollTop = top;
  }
}

/** All that an embed shows, for printing. */
export async function drawPage(): Promise<Picture> {
  await settle(document.body);
  const scene = new Scene(document.body, 'a, input, .visually-hidden');
  return frame(scene, new DOMRect(0, 0, innerWidth, innerHeight), backgroundOf(document.body));
}

export const addressOf = ({ svg }: Picture) => `data:image/svg+xml,${encodeURIComponent(svg)}`;

/** Three pixels for each of the screen's, as far as the smallest canvas limit of a browser allows. */
export async function toPng(picture: Picture): Promise<Blob> {
  const scale = Math.min(3, Math.sqrt(16e6 / (picture.width * picture.height)));
  const image = new Image();
  image.src = addressOf(picture);
  await image.decode();
  const canvas = document.createElement('canvas');
  canvas.width = picture.width * scale;
  canvas.height = picture.height * scale;
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error('The browser could not make a PNG.')))),
  );
}
