/** reveal.js moves and copies slides to print them, which would leave frames empty. They become pictures first. */
import { sleep } from '../platform/sleep.ts';
import { Clicker, clicksOn } from './clicker.ts';
import { type Deck, playgroundsOf } from './deck.ts';
import type { TriosPlayground } from './element.ts';

/** For one picture, and for a playground to start. */
const patienceMs = 30_000;
const atOnce = 3;

const inTime = <T>(work: Promise<T>) => Promise.race([work, sleep(patienceMs).then(() => undefined)]);

/** Browsers do not lay out a frame that is hidden or off the screen. Returns what takes the slides off it again. */
function putOnScreen(deck: Deck): () => void {
  const { width, height } = deck.getComputedSlideSize();
  const sheet = document.head.appendChild(document.createElement('style'));
  sheet.textContent = `.reveal .slides section { display: block !important; position: fixed !important;
    inset: 0 auto auto 0 !important; width: ${width}px !important; padding: 0 !important; opacity: 0 !important }`;
  deck.layoutSlideContents?.(width, height);
  return () => sheet.remove();
}

/** A picture of the opening state and, if each click has a page, of the state after each. */
async function picturesOf(playground: TriosPlayground, clicker?: Clicker): Promise<HTMLImageElement[]> {
  await inTime(playground.ready());
  clicker?.listen();
  const pictures: HTMLImageElement[] = [];
  for (const step of [undefined, ...(clicker?.stops ?? [])]) {
    if (step !== undefined) playground.seek(step);
    const picture = await inTime(playground.picture());
    if (!picture) break;
    pictures.push(picture);
  }
  clicker?.resize(Math.max(0, pictures.length - 1));
  if (pictures[0]) await playground.freeze(pictures[0]);
  return pictures;
}

async function drawAll(playgrounds: TriosPlayground[], clickers: Clicker[]): Promise<HTMLImageElement[][]> {
  const pictures: HTMLImageElement[][] = [];
  const waiting = playgrounds.entries();
  async function work() {
    for (const [index, playground] of waiting)
      pictures[index] = await picturesOf(playground, clickers[index]);
  }
  await Promise.all(Array.from({ length: atOnce }, work));
  return pictures;
}

/** A copied element has its attributes and the state of its fragments, but nothing of its shadow. */
function fillCopies(deck: Deck, pictures: HTMLImageElement[][], separate: boolean): void {
  for (const copy of deck.getSlidesElement().querySelectorAll<TriosPlayground>('[data-pictures]')) {
    const picture = pictures[Number(copy.dataset.pictures)]?.[separate ? clicksOn(copy) : 0];
    void (picture ? copy.freeze(picture.cloneNode() as HTMLImageElement) : copy.start());
  }
}

export async function print(deck: Deck): Promise<void> {
  if (deck.isReady()) {
    // The pages cannot be held back any more, so each shows the opening state.
    while (!document.querySelector('.pdf-page')) await sleep(100);
    for (const playground of playgroundsOf(deck)) {
      playground.scrollIntoView();
      await picturesOf(playground);
    }
    return;
  }
  const playgrounds = playgroundsOf(deck);
  const separate = deck.getConfig().pdfSeparateFragments !== false;
  const clickers = separate ? playgrounds.map((playground) => new Clicker(playground, deck)) : [];
  playgrounds.forEach((playground, index) => {
    playground.dataset.pictures = String(index);
    playground.startsInView = () => false;
  });
  const putBack = putOnScreen(deck);
  const pictures = await drawAll(playgrounds, clickers);
  putBack();
  deck.on('pdf-ready', () => fillCopies(deck, pictures, separate));
}
