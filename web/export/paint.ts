/** What a picture is made of: the marks that an element's boxes and text leave on the screen. */

const namespace = 'http://www.w3.org/2000/svg';

type Attributes = Record<string, string | number | undefined>;

export function svgElement(name: string, attributes: Attributes = {}): SVGElement {
  const element = document.createElementNS(namespace, name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    element.setAttribute(key, typeof value === 'number' ? String(Math.round(value * 100) / 100) : value);
  }
  return element;
}

/** XML has no way to write control characters or half a surrogate pair. */
export const asXmlText = (text: string) =>
  text.replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');

const colours = new Map<string, { hex: string; alpha: number }>();

/** The browser's own conversion. A canvas would do too, but some browsers scramble what is read from one. */
function inSrgb(css: string): string {
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.color = `color-mix(in srgb, ${css}, ${css})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/** Office programs know only `#rrggbb`, while a computed colour may be in any colour space. */
function plainColour(css: string) {
  let colour = colours.get(css);
  if (!colour) {
    const plain = css.startsWith('rgb') ? css : inSrgb(css);
    const [red = 0, green = 0, blue = 0, alpha = 1] = (plain.match(/-?[\d.]+(e-?\d+)?/g) ?? []).map(Number);
    const full = plain.startsWith('rgb') ? 255 : 1;
    const digits = [red, green, blue].map((part) =>
      Math.round(255 * Math.min(1, Math.max(0, part / full)))
        .toString(16)
        .padStart(2, '0'),
    );
    colour = { hex: `#${digits.join('')}`, alpha };
    colours.set(css, colour);
  }
  return colour;
}

export const isClear = (css: string) => css === 'none' || plainColour(css).alpha === 0;

export function ink(property: 'fill' | 'stroke', css: string, opacity = 1): Attributes {
  if (css.startsWith('url(')) return { [property]: css };
  if (isClear(css)) return { [property]: 'none' };
  const { hex, alpha } = plainColour(css);
  return { [property]: hex, [`${property}-opacity`]: alpha * opacity < 1 ? alpha * opacity : undefined };
}

/** The families after the page's own are for programs that pass over embedded fonts. */
export function font(style: CSSStyleDeclaration): Attributes {
  const families = style.fontFamily
    .replace(/(ui-monospace, )?monospace$/, 'Consolas, Menlo, monospace')
    .replace(/serif$/, '"Cambria Math", serif');
  return {
    'font-family': families.replaceAll('"', "'"),
    'font-size': Number.parseFloat(style.fontSize),
    'font-style': style.fontStyle === 'normal' ? undefined : style.fontStyle,
    'font-weight': style.fontWeight === '400' ? undefined : style.fontWeight,
  };
}

function rectangle({ x, y, width, height }: DOMRect, attributes: Attributes): SVGElement {
  return svgElement('rect', { x, y, width, height, ...attributes });
}

const sides = ['top', 'right', 'bottom', 'left'] as const;

/** A sharp shadow straight down is how the page underlines. */
function paintUnderline(box: DOMRect, style: CSSStyleDeclaration): SVGElement[] {
  const [, colour, depth] = /^(.*\)) 0px (\d+)px 0px 0px$/.exec(style.boxShadow) ?? [];
  return colour
    ? [rectangle(new DOMRect(box.x, box.bottom, box.width, Number(depth)), ink('fill', colour))]
    : [];
}

/** The background and the borders of one box. A background in the colour `ground` is left out. */
export function paintBox(box: DOMRect, style: CSSStyleDeclaration, ground?: string): SVGElement[] {
  const rx = Math.min(Number.parseFloat(style.borderTopLeftRadius), box.height / 2) || undefined;
  const marks =
    isClear(style.backgroundColor) || style.backgroundColor === ground
      ? []
      : [rectangle(box, { rx, ...ink('fill', style.backgroundColor) })];
  marks.push(...paintUnderline(box, style));
  const borders = sides
    .map((side) => ({
      side,
      width: Number.parseFloat(style.getPropertyValue(`border-${side}-width`)),
      colour: style.getPropertyValue(`border-${side}-color`),
    }))
    .filter(({ width, colour }) => width > 0 && !isClear(colour));
  const [first] = borders;
  if (first && borders.length === 4 && rx) {
    return [
      ...marks,
      rectangle(box, { rx, fill: 'none', 'stroke-width': first.width, ...ink('stroke', first.colour) }),
    ];
  }
  for (const { side, width, colour } of borders) {
    const strip =
      side === 'top' || side === 'bottom'
        ? new DOMRect(box.x, side === 'top' ? box.y : box.bottom - width, box.width, width)
        : new DOMRect(side === 'left' ? box.x : box.right - width, box.y, width, box.height);
    marks.push(rectangle(strip, ink('fill', colour)));
  }
  return marks;
}

const ruler = document.createElement('canvas').getContext('2d');

/** How far below the top of a text's box its baseline lies, as a share of the box's height. */
function baselineShare(style: CSSStyleDeclaration): number {
  if (!ruler) return 0.8;
  ruler.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = ruler.measureText('x');
  return ascent / (ascent + descent);
}

/** Each word has its own position, so that another font cannot push a line out of shape. */
export function paintText(
  node: Text,
  style: CSSStyleDeclaration,
  shows: (box: DOMRect) => boolean,
): SVGElement[] {
  const range = document.createRange();
  const share = baselineShare(style);
  return [...node.data.matchAll(/\S+/g)].flatMap(({ 0: word, index }) => {
    range.setStart(node, index);
    range.setEnd(node, index + word.length);
    const box = range.getClientRects()[0];
    if (!box || !shows(box)) return [];
    const position = { x: box.x, y: box.y + box.height * share };
    const text = svgElement('text', { ...position, ...font(style), ...ink('fill', style.color) });
    text.textContent = asXmlText(style.textTransform === 'uppercase' ? word.toUpperCase() : word);
    return [text];
  });
}

/** A `::before` has no box to ask for. The page has two kinds: an overbar, and a badge that fills its element. */
export function paintBefore(element: Element): SVGElement[] {
  const style = getComputedStyle(element, '::before');
  if (style.content === 'none') return [];
  const pixels = (property: string) => Number.parseFloat(style.getPropertyValue(property)) || 0;
  const host = element.getBoundingClientRect();
  const [width, height] = [pixels('width'), pixels('height')];
  if (style.position === 'absolute') {
    return paintBox(new DOMRect(host.x + pixels('left'), host.y + pixels('top'), width, height), style);
  }
  const box = new DOMRect(host.x + pixels('margin-left'), host.y + (host.height - height) / 2, width, height);
  const position = { x: box.x + width / 2, y: box.y + 0.74 * height, 'text-anchor': 'middle' };
  const text = svgElement('text', { ...position, ...font(style), ...ink('fill', style.color) });
  const attribute = /^attr\((.*)\)$/.exec(style.content)?.[1];
  text.textContent = attribute ? element.getAttribute(attribute) : style.content.slice(1, -1);
  return [...paintBox(box, style), text];
}
