/** Redraws a part of the page as plain SVG: rectangles, paths and real text, with no HTML inside. */
import { asXmlText, font, ink, isClear, paintBefore, paintBox, paintText, svgElement } from './paint.ts';

function overlap(a: DOMRect, b: DOMRect): DOMRect {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  return new DOMRect(
    x,
    y,
    Math.max(0, Math.min(a.right, b.right) - x),
    Math.max(0, Math.min(a.bottom, b.bottom) - y),
  );
}

const isEmpty = (box: DOMRect) => box.width < 1.5 || box.height < 1.5;

const copiedStyles = [
  'stroke-width',
  'stroke-dasharray',
  'stroke-linecap',
  'stroke-linejoin',
  'text-anchor',
  'opacity',
];
const xmlNamespace = 'http://www.w3.org/XML/1998/namespace';
const droppedAttribute = /^(class|style|role|tabindex|aria-.*|data-.*)$/;

/** A copy of an SVG element that needs no style sheet. */
function freeze(original: SVGElement, omitted: string): SVGElement | undefined {
  if (original.matches(omitted)) return undefined;
  const style = getComputedStyle(original);
  if (style.display === 'none' || style.visibility === 'hidden' || style.opacity === '0') return undefined;
  if (/^(animate|title|foreignObject)/.test(original.localName)) return undefined;
  const kept = [...original.attributes].filter(({ name }) => !droppedAttribute.test(name));
  const copy = svgElement(original.localName, {
    ...Object.fromEntries(kept.map(({ name, value }) => [name, asXmlText(value)])),
    ...Object.fromEntries(
      copiedStyles.map((name) => [name, style.getPropertyValue(name).replaceAll('px', '')]),
    ),
    ...ink('fill', style.fill, Number(style.fillOpacity)),
    ...ink('stroke', style.stroke, Number(style.strokeOpacity)),
    ...(/^(text|tspan)$/.test(original.localName) && font(style)),
    ...(style.transform !== 'none' && { transform: style.transform }),
    ...(style.markerEnd !== 'none' && { 'marker-end': style.markerEnd.replaceAll('"', '') }),
  });
  if (original.localName === 'text') copy.setAttributeNS(xmlNamespace, 'xml:space', 'preserve');
  for (const child of original.childNodes) {
    if (child instanceof Text) copy.append(asXmlText(child.data));
    else if (child instanceof SVGElement) copy.append(freeze(child, omitted) ?? '');
  }
  return copy;
}

/** A table's borders go round its rows, and not round its caption. */
function boxesOf(element: Element): DOMRect[] {
  // The dots say that something is left out. Their frame only says that they can be pressed.
  if (element.matches('.elided, .more')) return [];
  if (!(element instanceof HTMLTableElement)) return [...element.getClientRects()];
  const rows = [...element.rows].map((row) => row.getBoundingClientRect());
  const [first, last] = [rows[0], rows.at(-1)];
  return first && last ? [new DOMRect(first.x, first.y, first.width, last.bottom - first.y)] : [];
}

/** Headings that stay in sight while the rest has scrolled away under them. */
const isStuck = (node: Node): node is Element =>
  node instanceof Element &&
  getComputedStyle(node).position === 'sticky' &&
  node.getBoundingClientRect().top >
    (node.parentElement?.getBoundingClientRect().top ?? 0) + 1 - (node.parentElement?.scrollTop ?? 0);

/** A line that is only partly in sight. */
const isCutLine = (element: Element, box: DOMRect, visible: DOMRect) =>
  element.matches('.line, .cm-line') &&
  box.height < visible.height &&
  overlap(box, visible).height < box.height - 2;

/** The rectangle that a turned box reports is the one around it. The page turns squares into diamonds. */
function paintTurned(around: DOMRect, style: CSSStyleDeclaration, ground: string | undefined): SVGElement[] {
  const degrees = Number.parseFloat(style.rotate);
  if (!degrees) return paintBox(around, style, ground);
  const [width, height] = [Number.parseFloat(style.width), Number.parseFloat(style.height)];
  const middle = `${around.x + around.width / 2} ${around.y + around.height / 2}`;
  const turned = svgElement('g', { transform: `translate(${middle}) rotate(${degrees})` });
  turned.append(...paintBox(new DOMRect(-width / 2, -height / 2, width, height), style, ground));
  return [turned];
}

export class Scene {
  readonly marks = svgElement('g');
  /** The boxes of the text and drawings, which the picture is cropped to. */
  readonly content: DOMRect[] = [];
  private clips = 0;

  /** Elements that match `omitted` are left out, and so are backgrounds in the colour `ground`. */
  constructor(
    root: Element,
    private readonly omitted: string,
    private readonly ground: string,
  ) {
    this.addChildren(root, this.marks, root.getBoundingClientRect());
  }

  private addChildren(parent: Element, into: SVGElement, visible: DOMRect): void {
    const style = getComputedStyle(parent);
    const shows = (box: DOMRect) => {
      const part = overlap(box, visible);
      return !isEmpty(part) && this.content.push(part) > 0;
    };
    const stuck = [...parent.children].filter(isStuck);
    for (const child of parent.childNodes) {
      if (child instanceof Element && stuck.includes(child)) continue;
      if (child instanceof Element) this.add(child, into, visible);
      else if (child instanceof Text && !isClear(style.color)) into.append(...paintText(child, style, shows));
    }
    for (const headings of stuck) {
      into.append(...paintBox(headings.getBoundingClientRect(), getComputedStyle(headings)));
      this.addChildren(headings, into, visible);
    }
  }

  private add(element: Element, into: SVGElement, visible: DOMRect): void {
    const style = getComputedStyle(element);
    const hidden = style.display === 'none' || style.visibility === 'hidden' || style.opacity === '0';
    if (hidden || element.matches(this.omitted)) return;
    const box = element.getBoundingClientRect();
    const clipped = style.overflow !== 'visible' && style.display !== 'inline';
    const inside = clipped ? overlap(box, visible) : visible;
    if (isEmpty(inside) || isCutLine(element, box, visible)) return;
    const group =
      style.opacity === '1' ? into : into.appendChild(svgElement('g', { opacity: style.opacity }));
    // A drawing has a background only to hide what is under it.
    const ground = element instanceof SVGSVGElement ? undefined : this.ground;
    for (const part of boxesOf(element)) {
      if (overlap(part, visible).height > 0) group.append(...paintTurned(part, style, ground));
    }
    if (overlap(box, visible).height > 0) group.append(...paintBefore(element));
    const inner = clipped ? this.clip(group, inside) : group;
    if (element instanceof SVGSVGElement) this.addDrawing(element, inner, inside);
    else this.addChildren(element, inner, inside);
  }

  private clip(into: SVGElement, { x, y, width, height }: DOMRect): SVGElement {
    const id = `clip${++this.clips}`;
    into.appendChild(svgElement('clipPath', { id })).append(svgElement('rect', { x, y, width, height }));
    return into.appendChild(svgElement('g', { 'clip-path': `url(#${id})` }));
  }

  private addDrawing(drawing: SVGSVGElement, into: SVGElement, visible: DOMRect): void {
    const group = into.appendChild(
      svgElement('g', { transform: String(DOMMatrix.fromMatrix(drawing.getScreenCTM() ?? {})) }),
    );
    for (const child of drawing.children) {
      if (!(child instanceof SVGElement)) continue;
      group.append(freeze(child, this.omitted) ?? '');
      const part = overlap(child.getBoundingClientRect(), visible);
      if (!isEmpty(part)) this.content.push(part);
    }
  }
}
