/** `<trios-playground>`. The playground runs in an iframe, because a slide's CSS scaling upsets an editor. */
import { type EmbedState, readFromEmbed, send, type ToEmbed, type ToHost } from './messages.ts';
import { fragmentOf, optionsOf, programOf } from './source.ts';

const ownAddress = (document.currentScript as HTMLScriptElement | null)?.src || location.href;

const styles = `
  :host { display: block; position: relative; height: 440px; overflow: hidden; text-align: left;
    border: 1px solid #8886; border-radius: 6px; }
  :host([hidden]) { display: none; }
  iframe, img, pre { position: absolute; inset: 0; box-sizing: border-box; width: 100%; height: 100%; margin: 0; border: 0; }
  pre { padding: 1em; overflow: hidden; font: 16px/1.5 monospace; white-space: pre-wrap; }`;

const whenParsed = new Promise((resolve) => {
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', resolve);
  else resolve(undefined);
});

export class TriosPlayground extends HTMLElement {
  static observedAttributes = ['slide'];

  readonly #stage = this.attachShadow({ mode: 'open' }).appendChild(document.createElement('div'));
  readonly #observer = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) this.start();
  });
  #frame?: HTMLIFrameElement;
  #state?: EmbedState;
  #started?: Promise<void>;
  /** Whether the present frame has spoken, and so is listening. */
  #listening = false;
  #wantedStep?: number;
  #onPicture?: (svg: string) => void;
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
    if (this.#started || !this.isConnected) return;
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
    this.#listening = false;
  }

  attributeChangedCallback() {
    this.#tell({ type: 'slide', on: this.hasAttribute('slide') });
  }

  /** Starts the playground now, without waiting for it to come into view. */
  start(): Promise<void> {
    this.#observer.disconnect();
    this.#started ??= this.#frozen ? Promise.resolve() : this.#open();
    return this.#started;
  }

  /** Goes to a step of the run, once the playground is ready. */
  seek(step: number): void {
    this.#wantedStep = this.#listening ? undefined : step;
    this.#tell({ type: 'seek', step });
  }

  /** Puts a picture in the playground's place for good. It prints at once, wherever it is moved. */
  async freeze(): Promise<void> {
    const drawn = new Promise<string>((resolve) => {
      this.#onPicture = resolve;
    });
    this.#tell({ type: 'draw' });
    await this.start();
    if (!this.#frame) return;
    const picture = new Image();
    picture.alt = this.#frame.title;
    picture.src = `data:image/svg+xml,${encodeURIComponent(await drawn)}`;
    await picture.decode();
    this.#frozen = true;
    this.disconnectedCallback();
    this.#stage.replaceChildren(picture);
  }

  async #open(): Promise<void> {
    await whenParsed;
    try {
      const resumed = this.#state?.link ? new URL(this.#state.link).hash : undefined;
      const address = this.hasAttribute('playground')
        ? new URL(this.getAttribute('playground') ?? '', location.href)
        : new URL('index.html', ownAddress);
      if (!/^(https?|file):$/.test(address.protocol))
        throw new Error('“playground” is not the address of a page.');
      address.hash = (resumed ?? (await fragmentOf(this))) + optionsOf(this, resumed !== undefined);
      this.#frame = Object.assign(document.createElement('iframe'), { src: address.href });
      this.#frame.title = this.title || 'Trios playground';
      this.#stage.replaceChildren(this.#frame);
    } catch (error) {
      this.#showText(`Trios cannot show this program. ${(error as Error).message}`).role = 'alert';
    }
  }

  #showText(textContent: string): HTMLElement {
    const block = Object.assign(document.createElement('pre'), { textContent });
    this.#stage.replaceChildren(block);
    return block;
  }

  #tell(message: ToEmbed): void {
    if (this.#listening) send(this.#frame?.contentWindow, message);
  }

  readonly #receive = (event: MessageEvent) => {
    if (!this.#frame || event.source !== this.#frame.contentWindow) return;
    const message = readFromEmbed(event.data);
    if (message) this.#handle(message);
  };

  #handle(message: ToHost): void {
    if (message.type === 'picture') {
      this.#onPicture?.(message.svg);
    } else if (message.type === 'state') {
      const { type: _, ...state } = message;
      if (!this.#listening) this.#greet();
      this.#state = state;
      this.dispatchEvent(new CustomEvent('trios-state', { detail: state, bubbles: true }));
    } else if (this.hasAttribute('slide')) {
      this.dispatchEvent(new KeyboardEvent('keydown', { ...message, bubbles: true, cancelable: true }));
    }
  }

  #greet(): void {
    this.#listening = true;
    this.attributeChangedCallback();
    if (this.#wantedStep !== undefined) this.seek(this.#wantedStep);
    if (this.#onPicture) this.#tell({ type: 'draw' });
  }
}

if (!customElements.get('trios-playground')) customElements.define('trios-playground', TriosPlayground);
