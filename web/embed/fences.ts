/** Makes a figure of each fenced block of Markdown whose language is `trios`. */
import { attributeNames } from './source.ts';

type Option = [name: string, value: string];

const optionNames = [...attributeNames, 'height', 'title'];

/** reveal.js writes all that follows the fence as the class, braces too. CommonMark writes `language-trios`. */
const language = /(^|\s)(language-|\{\.?)?trios(?=[\s}]|$)/;

/** The same in every kind of Markdown, and a comment to Trios: `--| figure: source, run`. */
const optionLine = /^\s*--\|[ \t]*([^\s:=]*)[ \t]*[:=]?(.*)\n?/;

const unquoted = (value: string) => value.trim().replace(/^(["'])(.*)\1$/, '$2');

const classOf = (element: Element) => element.getAttribute('class') ?? '';

/** The words after the language: `figure=run`, `editable`. Highlighters and themes add words of their own. */
function optionsInClass(words: string): Option[] {
  return [...words.replace(/[{}]/g, ' ').matchAll(/([^\s=]+)(=('[^']*'|\S*))?/g)]
    .filter(([, name = '', given]) => given || optionNames.includes(name))
    .map(([, name = '', , value = '']) => [name, unquoted(value)]);
}

/** Pandoc writes options as attributes, with `data-` before those that HTML does not know. */
function optionsInAttributes(block: Element): Option[] {
  return [...block.attributes]
    .filter(({ name }) => !/^(id|class|style|tabindex|data-(id|fragment-index|lang))$/.test(name))
    .map(({ name, value }) => [name.replace(/^data-/, ''), value]);
}

function splitOptions(text: string): { options: Option[]; program: string } {
  const options: Option[] = [];
  let program = text;
  for (let line = optionLine.exec(program); line; line = optionLine.exec(program)) {
    options.push([line[1] ?? '', unquoted(line[2] ?? '')]);
    program = program.slice(line[0].length);
  }
  return { options, program };
}

function problemWith(options: Option[], words: string): string | undefined {
  const [unknown] = options.find(([name]) => !optionNames.includes(name)) ?? [];
  if (unknown !== undefined) return `There is no option “${unknown}”. There are: ${optionNames.join(', ')}.`;
  // reveal.js does not escape the words, so a double quote ends them.
  return words.endsWith('=')
    ? 'After the fence, write a value without double quotes: figure=source,run.'
    : undefined;
}

/** On a slide a figure takes the height that is left. In running text it takes what it needs, in the text's size. */
function giveRoom(figure: HTMLElement, height: string | undefined): void {
  const onSlide = figure.closest('.reveal .slides');
  if (!onSlide && !figure.hasAttribute('font')) {
    const around = Number.parseFloat(getComputedStyle(figure).fontSize);
    figure.setAttribute('font', String(Math.min(72, Math.max(8, Math.round(1.15 * around) || 18))));
  }
  if (height === undefined) {
    figure.classList.add(onSlide ? 'r-stretch' : 'trios-snug');
    return;
  }
  figure.style.height = /^[\d.]+$/.test(height) ? `${height}px` : height;
  if (!figure.style.height) figure.dataset.problem ??= `“${height}” is not a height. Write 300, or 12em.`;
}

function convert(block: HTMLElement, words: string): void {
  const { options: inText, program } = splitOptions(block.textContent ?? '');
  const options = [...optionsInAttributes(block), ...optionsInClass(words), ...inText];
  const figure = document.createElement('trios-playground');
  const { height, ...others } = Object.fromEntries([['figure', ''], ...options]);
  for (const [name, value] of Object.entries(others))
    if (optionNames.includes(name)) figure.setAttribute(name, value);
  for (const name of ['id', 'style', 'data-fragment-index']) {
    if (block.hasAttribute(name)) figure.setAttribute(name, block.getAttribute(name) ?? '');
  }
  figure.classList.toggle('fragment', block.classList.contains('fragment'));
  const problem = problemWith(options, words);
  if (problem) figure.dataset.problem = problem;
  // Not a script: a deck may write its slides out as HTML and read them again, and a script's text is not escaped.
  figure.append(Object.assign(document.createElement('code'), { textContent: program }));
  block.replaceWith(figure);
  giveRoom(figure, height);
}

export function convertFences(root: ParentNode): void {
  for (const block of root.querySelectorAll('pre')) {
    // Jekyll names the language on a wrapper.
    const bearers = [block.querySelector('code'), block, block.closest('div.language-trios')];
    const words = bearers
      .map((bearer) => (bearer ? classOf(bearer) : ''))
      .find((some) => language.test(some));
    if (words && !block.closest('trios-playground')) convert(block, words);
  }
  // Two figures cannot both have the rest of a slide.
  for (const slide of root.querySelectorAll('section')) {
    const stretched = slide.querySelectorAll<HTMLElement>(':scope > trios-playground.r-stretch');
    for (const figure of stretched.length > 1 ? stretched : []) {
      figure.classList.remove('r-stretch');
      figure.style.height = `${Math.floor(480 / stretched.length)}px`;
    }
  }
}
