import { ViewPlugin } from '@codemirror/view';

/** The code that completes symbols is fetched at the first key. Should that fail, the palette still has them. */
export const completionOnDemand = ViewPlugin.define(
  (view) => {
    let fetched = false;
    let asked = false;
    return {
      fetch(list: boolean) {
        asked = list;
        if (fetched) return;
        fetched = true;
        import('./completion.ts').then(
          ({ addCompletion }) => addCompletion(view, asked),
          () => {},
        );
      },
    };
  },
  {
    eventObservers: {
      keydown({ ctrlKey, key }) {
        this.fetch(ctrlKey && key === ' ');
      },
      input() {
        this.fetch(false);
      },
    },
  },
);
