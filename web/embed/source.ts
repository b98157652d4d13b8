/** From the attributes and content of a `<trios-playground>` to the address of its frame. */
import { optionsOf } from '../links/options.ts';

const holders = 'script, textarea, pre, code';

/** Inlined, a script has no address, or one that holds its text. */
const ownAddress = (document.currentScript as HTMLScriptElement | null)?.src.replace(/^(data|blob):.*/s, '');

export const attributeNames = [
  ...(['frame', 'figure', 'start'] as const).flatMap(optionsOf),
  ...['src', 'example', 'link', 'playground', 'readonly'],
];

/** Takes off the indentation that the HTML around it gave the program. */
function dedent(text: string): string {
  const lines = text
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split('\n');
  const indents = lines.filter((line) => line.trim()).map((line) => line.length - line.trimStart().length);
  const shared = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return lines.map((line) => line.slice(shared)).join('\n');
}

/**
 * Pandoc puts the end tag into a paragraph, where HTML passes over it. The element then holds all that follows,
 * from that paragraph on, and here gives it back.
 */
export function releaseSwallowed(element: Element): void {
  const paragraph = element.querySelector(`:scope > :is(${holders}) + p`);
  if (!paragraph) return;
  const nodes = [...element.childNodes];
  element.after(...nodes.slice(nodes.indexOf(paragraph)));
  if (paragraph.innerHTML.trim() === '') paragraph.remove();
}

/** There is none if HTML has read a piece of it as a tag, as it does with the `<x>` of `s!<x>`. */
export function programOf(element: Element): string | undefined {
  return element.querySelector(`:not(${holders})`) ? undefined : dedent(element.textContent ?? '');
}

async function fetchText(address: string): Promise<string> {
  const response = await fetch(address).catch(() => undefined);
  if (response?.ok) return response.text();
  throw new Error(`“${address}” could not be loaded${response ? ` (status ${response.status})` : ''}.`);
}

async function subjectOf(element: Element): Promise<string> {
  const [link, example, src] = ['link', 'example', 'src'].map((name) => element.getAttribute(name));
  if (link) return link.slice(link.indexOf('#') + 1);
  if (example) return `example=${encodeURIComponent(example)}`;
  const program = src ? await fetchText(src) : programOf(element);
  if (program === undefined)
    throw new Error('A “<” in it was read as an HTML tag. Put the program in <script type="text/plain">.');
  if (!src && element.closest('[data-markdown]') && /^\s*<(p|pre)>/m.test(program))
    throw new Error('Markdown has rewritten it after a blank line. Put it in a fenced block: ```trios.');
  return `code=${encodeURIComponent(program)}`;
}

export const isFigure = (element: Element) => element.hasAttribute('figure');

/** A figure stands on its page's ground, so its letters are light where the page's are. */
export function themeOf(element: Element): string {
  const [, ...channels] = /^rgba?\((\d+), (\d+), (\d+)/.exec(getComputedStyle(element).color) ?? [];
  const lightInk = channels.reduce((sum, channel) => sum + Number(channel), 0) > 3 * 128;
  return element.getAttribute('theme') ?? (lightInk ? 'dark' : 'light');
}

function optionsFrom(element: Element, resumed: boolean): string {
  const names = [
    ...optionsOf('frame'),
    ...(isFigure(element) ? optionsOf('figure') : []),
    ...(resumed ? [] : optionsOf('start')),
  ];
  const options = names.flatMap((name) => {
    const value = name === 'theme' && isFigure(element) ? themeOf(element) : element.getAttribute(name);
    if (value === null) return [];
    // HTML lets a flag have its own name for a value.
    const words = value === name ? '' : value.trim().replace(/[\s,]+/g, ',');
    return `&${name}=${encodeURIComponent(words)}`;
  });
  return `${options.join('')}&embed${element.hasAttribute('readonly') ? '&readonly' : ''}`;
}

const pageOf = ({ origin, pathname }: URL | Location) => origin + pathname.replace(/\/index\.html$/, '/');

function playgroundOf(element: Element): URL {
  const given =
    element.getAttribute('playground') ??
    document.querySelector('meta[name=trios-playground]')?.getAttribute('content');
  const address = given ? new URL(given, location.href) : new URL('index.html', ownAddress || location.href);
  if (!/^(https?|file):$/.test(address.protocol))
    throw new Error('“playground” is not the address of a page.');
  if (pageOf(address) === pageOf(location))
    throw new Error('Say where the playground is: <meta name="trios-playground" content="ADDRESS">.');
  return address;
}

/** `resumed` is the link to a state that the element was in before. Throws what there is to tell the author. */
export async function addressOf(element: HTMLElement, resumed?: string): Promise<string> {
  if (element.dataset.problem) throw new Error(element.dataset.problem);
  const address = playgroundOf(element);
  const subject = resumed ? new URL(resumed).hash : await subjectOf(element);
  address.hash = subject + optionsFrom(element, Boolean(resumed));
  return address.href;
}
