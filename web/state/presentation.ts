/** `view` is the tabs and what they show. */
export const paneNames = { editor: 'Editor', types: 'Types', view: 'Views', status: 'Status' };
export type Pane = keyof typeof paneNames;
export const panes = Object.keys(paneNames) as Pane[];

export interface FigureOptions {
  /** Of its parts, as the link has them. The figure itself says what is wrong with one. */
  names: string[];
  /** The indices of the trios that are marked. */
  marks: number[];
  /** What the outside says, in order. */
  answers: string[];
  /** It is fitted for so many steps. */
  clicks?: number;
}

/** How the page is laid out. It belongs to the window or frame, not to a snapshot. */
export interface Presentation {
  /** A slim bar in place of the header, and no caption. */
  compact: boolean;
  panes: Pane[];
  readOnly: boolean;
  /** In pixels. Without it, the size follows the window. */
  fontSize?: number;
  autofocus: boolean;
  /** Set if the page is a figure, which has no panes. `fontSize` is then the largest that it may take. */
  figure?: FigureOptions;
}

export const fullPage: Presentation = {
  compact: false,
  panes,
  readOnly: false,
  autofocus: true,
};
