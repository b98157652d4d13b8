/** From the attributes and content of a `<trios-playground>` to the fragment of its frame. */

const holders = 'script, textarea, pre, code';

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

/** There is none if HTML has read a piece of it as a tag, as it does with the `<x>` of `s!<x>`. */
export function programOf(element: Element): string | undefined {
  return element.querySelector(`:not(${holders})`) ? undefined : dedent(element.textContent ?? '');
}

async function fetchText(address: string): Promise<string> {
  const response = await fetch(address).catch(() => undefined);
  if (response?.ok) return response.text();
  throw new Error(`“${address}” could not be loaded${response ? ` (status ${response.status})` : ''}.`);
}

export async function fragmentOf(element: Element): Promise<string> {
  const [link, example, src] = ['link', 'example', 'src'].map((name) => element.getAttribute(name));
  if (link) return link.slice(link.indexOf('#') + 1);
  if (example) return `example=${encodeURIComponent(example)}`;
  const program = src ? await fetchText(src) : programOf(element);
  if (program !== undefined) return `code=${encodeURIComponent(program)}`;
  throw new Error('A “<” in it was read as an HTML tag. Put the program in <script type="text/plain">.');
}

/** A state that is `resumed` already says which form, tab and step it is at. */
export function optionsOf(element: Element, resumed: boolean): string {
  const names = ['panes', 'font', 'theme', ...(resumed ? [] : ['form', 'tab', 'step'])];
  const options = names
    .filter((name) => element.hasAttribute(name))
    .map(
      (name) =>
        `&${name}=${encodeURIComponent(
          element
            .getAttribute(name)
            ?.trim()
            .replace(/[\s,]+/g, ',') ?? '',
        )}`,
    );
  return `${options.join('')}&embed${element.hasAttribute('readonly') ? '&readonly' : ''}`;
}
