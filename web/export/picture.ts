import { sleep } from '../platform/sleep.ts';
import { ask } from '../state/page.ts';
import { embeddedFonts } from './fonts.ts';
import { ink, isClear, svgElement } from './paint.ts';
import { Scene } from './scene.ts';

export interface Picture {
  svg: string;
  /** The same on a transparent ground. */
  bareSvg: string;
  width: number;
  height: number;
  /** Whether the view was too large to be drawn whole. */
  cut?: boolean;
}

const margin = 24;
/** In pixels. Nothing larger can be read on a slide. */
const largest = 3000;
const mostStretches = 3;
const quietMs = 60;
const mostWaits = 50;

/** Waits for the views to have fetched and drawn their lines. A run that is playing never rests, hence the bound. */
async function settle(root: Element): Promise<void> {
  let changed = true;
  const observer = new MutationObserver(() => {
    changed = true;
  });
  observer.observe(root, { subtree: true, childList: true, characterData: true });
  for (let waits = 0; changed && waits < mostWaits; waits++) {
    changed = false;
    await sleep(quietMs);
    // Replies come in order, so this one comes after all that the views have asked for.
    await Promise.all([ask('hover', { offset: 0 }), document.fonts.ready]);
    changed ||= root.querySelector('[aria-busy=true]') !== null;
  }
  observer.disconnect();
  for (const animation of root.getAnimations({ subtree: true })) animation.finish();
}

function backgroundOf(element: Element | null): string {
  if (!element) return 'none';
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
  // As on the page. WebKit would thicken the symbols in a keyword, which have no bold face.
  style.textContent = `${await embeddedFonts(scene.marks.outerHTML)}\ntext { font-synthesis: none }`;
  scene.marks.setAttribute('transform', `translate(${-Math.round(area.x)} ${-Math.round(area.y)})`);
  svg.append(style, scene.marks);
  const bareSvg = new XMLSerializer().serializeToString(svg);
  if (!isClear(background)) style.after(svgElement('rect', { width, height, ...ink('fill', background) }));
  return { svg: new XMLSerializer().serializeToString(svg), bareSvg, width, height };
}

const scrollersIn = (root: Element) =>
  [root, ...root.querySelectorAll('*')].filter(
    (element) =>
      (element.scrollHeight > element.clientHeight + 1 || element.scrollWidth > element.clientWidth + 1) &&
      /auto|scroll/.test(getComputedStyle(element).overflow) &&
      !element.closest('[data-chrome]'),
  );

/** The size at which nothing in the view would be scrolled out of sight, or nothing if it has that size. */
function roomFor(view: HTMLElement): { width: number; height: number } | undefined {
  const scrollers = scrollersIn(view);
  // Twice what is hidden, since scrollers side by side share what is added.
  const grown = (size: number, hidden: (scroller: Element) => number) =>
    Math.min(largest, size + 2 * Math.max(...scrollers.map(hidden)));
  if (scrollers.length === 0) return undefined;
  return {
    width: grown(view.offsetWidth, (scroller) => scroller.scrollWidth - scroller.clientWidth),
    height: grown(view.offsetHeight, (scroller) => scroller.scrollHeight - scroller.clientHeight),
  };
}

/** Controls, and the marks by which lines and groups fold. */
const unprinted = '[data-chrome], .fold, [aria-expanded] > path, .visually-hidden';

/** The view on show, without its controls. It draws only what fits its box, so the box is stretched for a moment. */
export async function drawView(): Promise<Picture | undefined> {
  const view = document.querySelector<HTMLElement>('[data-view]');
  if (!view) return undefined;
  await settle(view);
  const { cssText } = view.style;
  const positions = scrollersIn(view).map(
    (scroller) => [scroller, scroller.scrollLeft, scroller.scrollTop] as const,
  );
  const { x, y } = view.getBoundingClientRect();
  try {
    for (let round = 0, room = roomFor(view); room && round < mostStretches; round++, room = roomFor(view)) {
      view.style.cssText += `;position:fixed;left:${x}px;top:${y}px;width:${room.width}px;height:${room.height}px`;
      await settle(view);
    }
    const scene = new Scene(view, unprinted, backgroundOf(view));
    if (scene.content.length === 0) return undefined;
    const cut = roomFor(view) !== undefined;
    return { cut, ...(await frame(scene, around(scene.content), backgroundOf(view))) };
  } finally {
    view.style.cssText = cssText;
    for (const [scroller, left, top] of positions) scroller.scrollTo(left, top);
  }
}

/** An embed as it should be printed: the room of its controls goes to its content. */
export async function drawPage(): Promise<Picture> {
  const sheet = document.head.appendChild(document.createElement('style'));
  sheet.textContent = '[data-chrome], .bar, .header { display: none !important }';
  try {
    await settle(document.body);
    // A step may still be on its way.
    for (const animation of document.getAnimations()) animation.cancel();
    const scene = new Scene(document.body, unprinted, backgroundOf(document.body));
    return await frame(scene, new DOMRect(0, 0, innerWidth, innerHeight), backgroundOf(document.body));
  } finally {
    sheet.remove();
  }
}

export const addressOf = ({ svg }: Picture) => `data:image/svg+xml,${encodeURIComponent(svg)}`;

/** Against fingerprinting, a browser may hand out noise in place of a canvas's pixels. */
function scramblesCanvases(): boolean {
  const context = document.createElement('canvas').getContext('2d');
  if (!context) return false;
  context.fillStyle = '#808080';
  context.fillRect(0, 0, 4, 4);
  return context.getImageData(0, 0, 4, 4).data.some((value, i) => i % 4 < 3 && Math.abs(value - 128) > 8);
}

/** Three pixels for each of the screen's, as far as the smallest canvas limit of a browser allows. */
export async function toPng(picture: Picture): Promise<Blob> {
  if (scramblesCanvases())
    throw new Error('This browser scrambles canvases. Allow them for this site, or take the SVG.');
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
