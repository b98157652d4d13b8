import { signal } from '@preact/signals';

/** `view` is the tabs and what they show. */
export type Pane = 'editor' | 'types' | 'view' | 'status';

/** How the page is laid out. It belongs to the place where the page stands, not to a snapshot. */
export interface Presentation {
  /** A slim bar in place of the header, and no caption. */
  compact: boolean;
  panes: Pane[];
  readOnly: boolean;
  /** In pixels. Without it, the size follows the window. */
  fontSize?: number;
  autofocus: boolean;
}

export const fullPage: Presentation = {
  compact: false,
  panes: ['editor', 'types', 'view', 'status'],
  readOnly: false,
  autofocus: true,
};

export const presentation = signal(fullPage);
