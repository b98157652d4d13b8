export const mayMove = () => !matchMedia('(prefers-reduced-motion: reduce)').matches;

/** An element that has just moved up by so many pixels is seen to go there. */
export function slide(element: Element | null | undefined, byPx: number): void {
  if (Math.abs(byPx) < 1 || !mayMove()) return;
  element?.animate({ transform: [`translateY(${byPx}px)`, 'none'] }, { duration: 220, easing: 'ease-out' });
}
