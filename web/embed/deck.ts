import type { TriosPlayground } from './element.ts';
import { convertFences } from './fences.ts';
import { releaseSwallowed } from './source.ts';

/** As much of reveal.js as the plugin uses. */
export interface Deck {
  getSlidesElement(): HTMLElement;
  getViewportElement(): HTMLElement;
  getCurrentSlide(): HTMLElement | undefined;
  getIndices(): { f?: number };
  getConfig(): {
    view?: string | null;
    width: number;
    height: number;
    scrollActivationWidth?: unknown;
    pdfSeparateFragments?: boolean;
    postMessageEvents?: boolean;
  };
  getComputedSlideSize(): { width: number; height: number; presentationWidth: number };
  getPlugin(id: string): { init(deck: Deck): Promise<void> } | undefined;
  isOverview(): boolean;
  isReady(): boolean;
  isScrollView?(): boolean;
  layout(): void;
  layoutSlideContents?(width: number, height: number): void;
  navigateFragment(index: number): void;
  /** Numbers a slide's fragments without gaps, in the order in which they are shown. */
  syncFragments(slide: HTMLElement): void;
  on(event: string, listener: () => void): void;
}

/** The deck's playgrounds, after whatever Markdown has made of them is put right. */
export function playgroundsOf(deck: Deck): TriosPlayground[] {
  const slides = deck.getSlidesElement();
  slides.querySelectorAll('trios-playground').forEach(releaseSwallowed);
  convertFences(slides);
  return [...slides.querySelectorAll<TriosPlayground>('section trios-playground')];
}
