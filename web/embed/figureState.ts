import { signal } from '@preact/signals';
import type { EmbedState } from './messages.ts';

/** What a figure knows of itself, once it has been fitted or has failed. Without a size it is not yet `drawn`. */
export const figureState = signal<
  (Pick<EmbedState, 'drives' | 'unit' | 'sourceAlone' | 'height'> & { drawn: boolean }) | undefined
>(undefined);
