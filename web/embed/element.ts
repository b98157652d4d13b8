/** `<trios-playground>`. The playground runs in an iframe, because a slide's CSS scaling upsets an editor. */
import { convertFences } from './fences.ts';
import { type EmbedState, readFromEmbed, send, type ToEmbed, type ToHost } from './messages.ts';
import { addressOf, isFigure, programOf, releaseSwallowed, themeOf } from './source.ts';

/** The frame of a snug figure keeps its height, so that the figure is not fitted anew. The element crops it. */
const styles = `
  :host { display: block; position: relative; height: 440px; overflow: hidden; text-align: left;
    border: 1px solid #8886; border-radius: 6px; }
  :host([hidden]) { display: none; }
  :host([figure]) { border: 0; }
  iframe, img, pre { position: absolute; inset: 0; box-sizing: border-box; width: 100%; height: 100%; margin: 0; border: 0; }
  /* Until it is drawn, a figure's frame has the playground's ground. */
  :host([figure]) iframe:not(.heard) { opacity: 0; }
  img { object-fit: contain; }
  :host(.trios-snug) :is(iframe, img) { top: calc(50% - 320px); height: 640px; }
  pre { padding: 1em; overflow: hidden; font: 16px/1.5 monospace; white-space: pre-wrap; }
  :host([figure]) [role=alert] { display: grid; place-content: center; font: 22px/1.4 serif; }
  @media screen { :host([figure]) pre:not([role]) { opacity: 0; } }`;

/** How long a frame may be silent after it has loaded, before a deck stops waiting for it. */
const patienceMs = 15_000;

export const whenParsed = new Promise((resolve) => {
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', resolve);
  else resolve(undefined);
});

export class TriosPlayground extends HTMLElement {
  static observedAttributes = ['slide'];

  /** Whether coming into view starts it. A deck knows better, since its slides may lie on top of each other. */
  startsInView = () => true;

  readonly #stage = this.attachShadow({ mode: 'open' }).appendChild(document.createElement('div'));
  readonly #observer = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting) && this.startsInView()) this.start();
  });
  #frame?: HTMLIFrameElement;
  #state?: EmbedState;
  #started?: Promise<void>;
  /** Whether the present frame has spoken, and so is listening. */
  #listening = false;
  #failed = false;
  /** What is said once the frame listens. */
  #unsent: ToEmbed[] = [];
  #onPicture?: (svg: string) => void;
  readonly #onAnswered: ((problem?: string) => void)[] = [];
  #frozen = false;

  constructor() {
    super();
    this.#stage.before(Object.assign(document.createElement('style'), { textContent: styles }));
  }

  /** What the playground last reported. A `trios-state` event announces each change. */
  get state(): EmbedState | undefined {
    return this.#state;
  }

  async connectedCallback() {
    if (this.#frozen) return;
    addEventListener('message', this.#receive);
    await whenParsed;
    if (this.#started || this.#frozen || !this.isConnected) return;
    releaseSwallowed(this);
    // This is what a printed page shows of an element that was never scrolled to.
    this.#showText(programOf(this) ?? '');
    this.#observer.observe(this);
  }

  /** A frame that is moved loads afresh, so it is dropped here and started again from the last state. */
  disconnectedCallback() {
    removeEventListener('message', this.#receive);
    this.#observer.disconnect();
    this.#frame?.remove();
    this.#frame = this.#started = undefined;
    this.#listening = this.#failed = false;
  }

  attributeChangedCallback() {
    if (this.#listening) this.#tell({ type: 'slide', on: this.hasAttribute('slide') });
  }

  /** Starts the playground now, without waiting for it to come into view. */
  start(): Promise<void> {
    this.#observer.disconnect();
    this.#started ??= this.#frozen ? Promise.resolve() : this.#open();
    return this.#started;
  }

  /** Starts it, and resolves to its first state, or to nothing if it cannot be shown. */
  async ready(): Promise<EmbedState | undefined> {
    await this.start();
    if (this.#frame && !this.#listening && !this.#failed) {
      await new Promise((resolve) => {
        for (const event of ['trios-state', 'trios-error'])
          this.addEventListener(event, resolve, { once: true });
      });
    }
    return this.#listening ? this.#state : undefined;
  }

  /** Goes to a step of the run or the breakdown, once the playground is ready. */
  seek(step: number): void {
    this.#unsent = this.#unsent.filter(({ type }) => type !== 'seek');
    this.#tell({ type: 'seek', step });
  }

  /** Takes one of the state's `offers` for the outside, with a label or the text of each value. */
  async answer(offer: number, values: string[] = []): Promise<void> {
    if (!(Number.isInteger(offer) && offer >= 0 && offer < 2 ** 31))
      throw new Error(`There is no offer ${offer}.`);
    const texts = values.map(String);
    if (!(await this.ready())) throw new Error('The playground cannot be shown.');
    const problem = await new Promise<string | undefined>((resolve) => {
      this.#onAnswered.push(resolve);
      this.#tell({ type: 'answer', offer, values: texts });
    });
    if (problem) throw new Error(problem);
  }

  /** A picture of what it shows now, loaded, or nothing if it cannot be shown. */
  async picture(): Promise<HTMLImageElement | undefined> {
    if (!(await this.ready())) return undefined;
    const svg = await new Promise<string>((resolve) => {
      this.#onPicture = resolve;
      this.#tell({ type: 'draw' });
    });
    const picture = new Image();
    picture.alt = this.#frame?.title ?? '';
    picture.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    await picture.decode();
    return picture;
  }

  /** Puts a picture in the playground's place for good. It prints at once, wherever it is moved. */
  async freeze(given?: HTMLImageElement): Promise<void> {
    const picture = given ?? (await this.picture());
    if (!picture) return;
    this.#frozen = true;
    this.disconnectedCallback();
    this.#stage.replaceChildren(picture);
  }

  async #open(): Promise<void> {
    await whenParsed;
    releaseSwallowed(this);
    const turn = this.#started;
    try {
      const src = await addressOf(this, this.#state?.link);
      if (turn !== this.#started) return;
      const frame = Object.assign(document.createElement('iframe'), { src });
      frame.title = this.title || (isFigure(this) ? 'Trios figure' : 'Trios playground');
      // A browser paints a ground under a frame whose scheme is not that of its content.
      if (isFigure(this)) frame.style.colorScheme = themeOf(this).replace('auto', 'light dark');
      frame.onload = () =>
        setTimeout(() => frame === this.#frame && !this.#listening && this.#fail(), patienceMs);
      this.#frame = frame;
      this.#stage.replaceChildren(frame);
    } catch (error) {
      this.#showText(`Trios cannot show this program. ${(error as Error).message}`).role = 'alert';
      this.#fail();
    }
  }

  #fail(): void {
    this.#failed = true;
    this.#frame?.classList.add('heard');
    this.dispatchEvent(new CustomEvent('trios-error', { bubbles: true }));
  }

  #showText(textContent: string): HTMLElement {
    const block = Object.assign(document.createElement('pre'), { textContent });
    this.#stage.replaceChildren(block);
    return block;
  }

  #tell(message: ToEmbed): void {
    if (this.#listening) send(this.#frame?.contentWindow, message);
    else this.#unsent.push(message);
  }

  readonly #receive = (event: MessageEvent) => {
    if (!this.#frame || event.source !== this.#frame.contentWindow) return;
    const message = readFromEmbed(event.data);
    if (message) this.#handle(message);
  };

  #handle(message: ToHost): void {
    if (message.type === 'picture') {
      this.#onPicture?.(message.svg);
    } else if (message.type === 'answered') {
      this.#onAnswered.shift()?.(message.problem);
    } else if (message.type === 'state') {
      const { type: _, ...state } = message;
      if (!this.#listening) this.#greet();
      this.#state = state;
      if (state.height && this.classList.contains('trios-snug')) this.style.height = `${state.height}px`;
      this.dispatchEvent(new CustomEvent('trios-state', { detail: state, bubbles: true }));
    } else if (this.hasAttribute('slide')) {
      this.dispatchEvent(new KeyboardEvent('keydown', { ...message, bubbles: true, cancelable: true }));
    }
  }

  #greet(): void {
    this.#listening = true;
    this.#frame?.classList.add('heard');
    this.attributeChangedCallback();
    for (const message of this.#unsent.splice(0)) this.#tell(message);
  }
}

if (!customElements.get('trios-playground')) {
  customElements.define('trios-playground', TriosPlayground);
  void whenParsed.then(() => convertFences(document));
}
