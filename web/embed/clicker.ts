/** Ties the steps of one playground to fragments of a reveal.js slide: one invisible fragment for each stop. */
import { driverOf, partsAmong, usualClicks } from '../state/figures.ts';
import { tabTable } from '../state/tabs.ts';
import type { Deck } from './deck.ts';
import type { TriosPlayground } from './element.ts';

const holderClass = 'trios-clicks';

export const indexOf = (fragment: HTMLElement) => Number(fragment.dataset.fragmentIndex);

/** How many of a playground's fragments are shown. It may be the copy on a printed page. */
export const clicksOn = (playground: Element) =>
  playground.nextElementSibling?.querySelectorAll('.visible').length ?? 0;

export class Clicker {
  private readonly holder = Object.assign(document.createElement('span'), {
    hidden: true,
    className: holderClass,
  });
  readonly slide: HTMLElement;
  /** The step that the playground opened at. Clicks start from there. */
  private origin?: number;
  /** The step that the last click asked for, until the playground is there. */
  private awaited?: number;
  /** The step after each click. */
  stops: number[] = [];

  constructor(
    readonly playground: TriosPlayground,
    private readonly deck: Deck,
  ) {
    this.slide = playground.closest('section') ?? playground;
    // A deck that has read its slides anew has the fragments of an earlier clicker.
    if (playground.nextElementSibling?.className === holderClass) playground.nextElementSibling.remove();
    playground.after(this.holder);
  }

  get heard(): boolean {
    return this.origin !== undefined;
  }

  get clicks(): number {
    return clicksOn(this.playground);
  }

  get count(): number {
    return this.holder.childElementCount;
  }

  /** Whether the deck is at neither end of the steps. */
  get midway(): boolean {
    return this.clicks > 0 && this.clicks < this.count;
  }

  /** The most clicks that it can turn out to take, as far as its attributes tell. */
  get mostClicks(): number {
    const { playground } = this;
    const figure = playground.getAttribute('figure');
    const steps =
      figure === null
        ? playground.matches('[tab=run], [tab=graph], [link], [step], [rule], [sides], [picture]')
        : driverOf(partsAmong(figure.split(/[\s,]+/))) !== 'nothing';
    return steps ? this.limit : 0;
  }

  private get limit(): number {
    const given = Number.parseInt(this.playground.getAttribute('clicks') ?? '', 10);
    return given >= 0 ? Math.min(given, 1000) : usualClicks;
  }

  /** The deck has moved: the playground follows. */
  followDeck(): void {
    const step = this.stops[this.clicks - 1] ?? this.origin;
    const at = this.awaited ?? this.playground.state?.step;
    if (step === undefined || at === undefined || this.clicksTo(at) === this.clicks) return;
    this.awaited = step;
    this.playground.seek(step);
  }

  /** The playground has spoken. Returns whether its step is news to the deck. */
  listen(): boolean {
    const { state } = this.playground;
    if (!state) return false;
    this.origin = Math.min(this.origin ?? state.step, state.step);
    this.stops = this.stopsAfter(this.origin);
    if (this.awaited === state.step || (this.awaited ?? 0) > state.length) this.awaited = undefined;
    return this.awaited === undefined;
  }

  /** The slide's fragment index that fits the playground's step, or `current` if that fits already. */
  fragmentIndex(current: number): number {
    const step = this.awaited ?? this.playground.state?.step;
    const first = this.holder.querySelector('span');
    if (step === undefined || !first || this.clicksTo(step) === this.clicks) return current;
    return indexOf(first) + this.clicksTo(step) - 1;
  }

  private clicksTo(step: number): number {
    return this.stops.filter((stop) => stop <= step).length;
  }

  private stopsAfter(origin: number): number[] {
    const { state } = this.playground;
    if (!state || (state.drives ? state.drives === 'nothing' : !tabTable[state.tab].steps)) return [];
    const steps =
      (this.playground.getAttribute('unit') ?? state.unit) === 'source' && state.drives !== 'breakdown'
        ? [...new Set([...state.sourceSteps, state.sourceAlone ? 0 : state.length])]
        : Array.from({ length: Math.min(state.length - origin, 1000) }, (_, index) => origin + index + 1);
    return steps.filter((step) => step > origin).slice(0, this.limit);
  }

  /** Its fragments come after those that stand before it in the slide. The author's later ones move along. */
  resize(count: number): void {
    this.holder.replaceChildren();
    this.deck.syncFragments(this.slide);
    const others = [...this.slide.querySelectorAll<HTMLElement>('.fragment')];
    const before = others.filter(
      (other) => this.holder.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_PRECEDING,
    );
    const start = Math.max(-1, ...before.map(indexOf)) + 1;
    for (const other of others) {
      if (indexOf(other) >= start) other.dataset.fragmentIndex = String(indexOf(other) + count);
    }
    const className = this.slide.closest('section.past') ? 'fragment visible' : 'fragment';
    for (let index = start; index < start + count; index++) {
      const fragment = Object.assign(document.createElement('span'), { className });
      fragment.dataset.fragmentIndex = String(index);
      this.holder.append(fragment);
    }
  }
}
