/** The reveal.js plugin, `RevealTrios`. It brings `<trios-playground>` with it. */
import type { Deck } from './deck.ts';
import { whenParsed } from './element.ts';
import { present } from './presenting.ts';
import { print } from './printing.ts';

interface Globals {
  Reveal?: Deck & { registerPlugin?(plugin: object): void };
  RevealMarkdown?: () => { marked?: { use(extension: object): void } };
}

const globals = window as Globals;

/** Markdown ends a block of HTML at a blank line, and would read the rest of a program as prose. */
const wholeElement = {
  name: 'trios',
  level: 'block',
  tokenizer(source: string) {
    const [raw] = /^ {0,3}<trios-playground\b.*?<\/trios-playground>/s.exec(source) ?? [];
    return raw && { type: 'html', raw, text: raw };
  },
};

const started = new WeakSet<HTMLElement>();

async function init(deck: Deck): Promise<void> {
  if (started.has(deck.getSlidesElement())) return;
  started.add(deck.getSlidesElement());
  // Markdown must be slides first, whichever plugin is listed first. It passes over what it has done before.
  if (!deck.isReady()) await deck.getPlugin('markdown')?.init(deck);
  if (deck.getConfig().view === 'print' || /print-pdf/i.test(location.search)) await print(deck);
  else present(deck);
}

/** reveal.js calls this as it registers the plugin, which is before any plugin has read the slides. */
function pluginOf(members: { id: string; init(deck: Deck): Promise<void> | undefined }) {
  const plugin = () => {
    globals.RevealMarkdown?.().marked?.use({ extensions: [wholeElement] });
    return members;
  };
  return Object.assign(plugin, members);
}

const unlisted = pluginOf({
  id: 'trios-unlisted',
  init: (deck) => (deck.getPlugin('trios') ? undefined : init(deck)),
});
let joined = false;

/** Pandoc's template has a fixed list of plugins, so this one joins by itself as soon as reveal.js is there. */
function join(): void {
  const { Reveal } = globals;
  if (joined || !Reveal?.registerPlugin) return;
  joined = true;
  Reveal.registerPlugin(unlisted);
  // A plugin that comes while the others are starting is never started.
  Reveal.on('ready', () => init(Reveal));
}

Object.assign(window, { RevealTrios: pluginOf({ id: 'trios', init }) });
document.addEventListener('load', join, true);
join();
void whenParsed.then(join);
