import { effect } from '@preact/signals';
import { presentation, theme } from '../state/page.ts';

/** Every size is in `rem` and every colour is a variable, so the root element decides both. */
export function followAppearance(): void {
  effect(() => {
    const { fontSize } = presentation.value;
    document.documentElement.dataset.theme = theme.value;
    document.documentElement.style.fontSize = fontSize ? `${fontSize}px` : '';
  });
}
