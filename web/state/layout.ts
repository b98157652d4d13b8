import { signal } from '@preact/signals';

/** The stop of the tour that is on show. */
export const tourStop = signal<number | undefined>(undefined);
