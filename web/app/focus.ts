/** When the control that has the focus is taken away, the focus goes to the nearest part of the page that held it. */
const parts = 'section, dialog, [role=tabpanel], main';

function partsAround(element: Element): HTMLElement[] {
  const part = element.parentElement?.closest<HTMLElement>(parts);
  return part ? [part, ...partsAround(part)] : [];
}

export function keepFocusOnPage(): void {
  let observer: MutationObserver | undefined;
  addEventListener('focusin', ({ target }) => {
    observer?.disconnect();
    // The editor stays, and watching would cost each key press some time.
    if (!(target instanceof HTMLElement) || target.isContentEditable || !target.matches(':focus-visible'))
      return;
    const around = [...partsAround(target), document.querySelector('main')];
    observer = new MutationObserver((_, self) => {
      if (target.isConnected) return;
      self.disconnect();
      const part = around.find((candidate) => candidate?.isConnected);
      if (!part || document.activeElement !== document.body || !document.hasFocus()) return;
      if (!part.hasAttribute('tabindex')) {
        part.tabIndex = -1;
        part.addEventListener('blur', () => part.removeAttribute('tabindex'), { once: true });
      }
      part.focus({ preventScroll: true });
    });
    observer.observe(document.body, { childList: true, subtree: true });
  });
}
