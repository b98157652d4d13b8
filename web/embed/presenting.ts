/** Keeps a deck that is on screen and its playgrounds at the same step. */
import { createBrowser } from '../platform/browser.ts';
import { isCount } from '../platform/guards.ts';
import { Clicker, indexOf } from './clicker.ts';
import { type Deck, playgroundsOf } from './deck.ts';
import type { TriosPlayground } from './element.ts';

/** The speaker's view holds two copies of the deck, which are told where to be. */
const isCopy = /[?&]receiver\b/i.test(location.search);

/** A copy announces its first slide before it is told the fragment, and the audience's deck would obey. */
function muteUntilReady(deck: Deck): void {
  const config = deck.getConfig();
  if (!isCopy || deck.isReady() || !config.postMessageEvents) return;
  config.postMessageEvents = false;
  deck.on('ready', () => Object.assign(deck.getConfig(), { postMessageEvents: true }));
}

/** The scroll view has pages as long as their fragments, and after a reload goes back to the same pixel. */
function scrollLengths(deck: Deck) {
  const { storage } = createBrowser(window);
  const key = (index: number) => `trios.clicks.v1.${location.pathname}.${index}`;
  const { view, scrollActivationWidth: width } = deck.getConfig();
  const narrow = () => typeof width === 'number' && deck.getComputedSlideSize().presentationWidth <= width;
  return {
    apply: () =>
      deck.isReady() ? deck.isScrollView?.() : view === 'scroll' || view === 'reader' || narrow(),
    recall: (index: number) => [storage.read(key(index))].find(isCount) ?? 1,
    remember: (index: number, count: number) => deck.isScrollView?.() && storage.write(key(index), count),
  };
}

/** Runs what changes the number of fragments, and leaves the deck where it was. */
function keepingPosition(deck: Deck, change: () => void): void {
  const slide = deck.getCurrentSlide();
  const { f = -1 } = deck.getIndices();
  change();
  const page = slide?.closest<HTMLElement>('.scroll-page');
  if (page) {
    const viewport = deck.getViewportElement();
    const offset = viewport.scrollTop - page.offsetTop;
    deck.layout();
    const last = Math.max(0, page.offsetHeight - viewport.clientHeight);
    viewport.scrollTop = page.offsetTop + Math.min(offset, last);
  } else if (slide?.isConnected) {
    const indices = [...slide.querySelectorAll<HTMLElement>('.fragment')].map(indexOf);
    deck.navigateFragment(Math.min(f, Math.max(-1, ...indices)));
  }
}

export function present(deck: Deck): void {
  const lengths = scrollLengths(deck);
  let clickers: Clicker[] = [];
  const visited = new WeakSet<Clicker>();
  /** reveal.js resets a slide's fragments on arrival, before it announces the slide. Those are not clicks. */
  let announced: HTMLElement | undefined;
  let steering = false;
  const here = () => clickers.filter(({ slide }) => slide === announced && slide === deck.getCurrentSlide());

  function steer(move: () => void): void {
    const was = steering;
    steering = true;
    move();
    steering = was;
  }

  function followPlayground(clicker: Clicker): void {
    if (!here().includes(clicker) || deck.isScrollView?.()) return;
    steer(() => deck.navigateFragment(clicker.fragmentIndex(deck.getIndices().f ?? -1)));
  }

  function hear(clicker: Clicker): void {
    const first = !clicker.heard;
    const news = clicker.listen();
    const { length } = clicker.stops;
    lengths.remember(clickers.indexOf(clicker), length);
    const resized = length !== clicker.count;
    if (resized) steer(() => keepingPosition(deck, () => clicker.resize(length)));
    if (first) for (const other of here()) other.followDeck();
    else if (news) followPlayground(clicker);
  }

  /**
   * Until a playground has said how many steps it has, it holds as many fragments as it could need. Else reveal.js
   * would cut short the index that it gets from the address or from the speaker's view.
   */
  function adopt(playground: TriosPlayground, index: number): Clicker {
    const clicker = new Clicker(playground, deck);
    clicker.resize(Math.min(clicker.mostClicks, lengths.apply() ? lengths.recall(index) : Infinity));
    playground.startsInView = () => deck.isScrollView?.() || deck.isOverview();
    playground.toggleAttribute('slide', true);
    for (const event of ['trios-state', 'trios-error'])
      playground.addEventListener(event, () => hear(clicker));
    // A deck learns that it has the keyboard from a press of the pointer, and a frame keeps those to itself.
    playground.addEventListener('keydown', () =>
      playground.dispatchEvent(new PointerEvent('pointerdown', { bubbles: true })),
    );
    if (playground.state) queueMicrotask(() => hear(clicker));
    return clicker;
  }

  /** Leaving the scroll view replaces every slide, and a script may add some. */
  function findPlaygrounds(): void {
    clickers = playgroundsOf(deck).map(
      (playground, index) =>
        clickers.find((clicker) => clicker.playground === playground) ?? adopt(playground, index),
    );
  }

  /** The next slide's playgrounds wait for this one's, which should not be slower for them. */
  async function startAround(slide: HTMLElement | undefined): Promise<void> {
    await Promise.all(here().map(({ playground }) => playground.ready()));
    if (!slide || slide !== announced) return;
    const slides = [...deck.getSlidesElement().querySelectorAll('section:not(.stack)')];
    const next = slides[slides.indexOf(slide) + 1];
    for (const clicker of clickers) if (clicker.slide === next) void clicker.playground.start();
  }

  function arrive(): void {
    announced = deck.getCurrentSlide();
    if (steering) return;
    void startAround(announced);
    for (const { playground, slide } of clickers) {
      if (slide !== announced && playground === document.activeElement) window.focus();
    }
    for (const clicker of here()) {
      // A slide is found as it was left, unless the deck has been sent to a fragment of its own.
      const asLeft = visited.has(clicker) && !clicker.midway && !isCopy && !deck.isScrollView?.();
      visited.add(clicker);
      if (asLeft) followPlayground(clicker);
      else clicker.followDeck();
    }
  }

  function click(): void {
    if (steering) return;
    // After the scroll view the slide is another element, though the deck has not moved.
    if (announced && !announced.isConnected) arrive();
    for (const clicker of here()) clicker.followDeck();
  }

  muteUntilReady(deck);
  if (deck.isReady()) keepingPosition(deck, findPlaygrounds);
  else findPlaygrounds();
  deck.on('beforeslidechange', findPlaygrounds);
  for (const event of ['ready', 'slidechanged']) deck.on(event, arrive);
  for (const event of ['fragmentshown', 'fragmenthidden']) deck.on(event, click);
  new MutationObserver(() => {
    findPlaygrounds();
    if (deck.isReady()) arrive();
  }).observe(deck.getSlidesElement(), { childList: true });
  if (deck.isReady()) {
    deck.layout();
    arrive();
  }
}
