import { partsAmong, partTable } from './figures.ts';
import type { Presentation } from './presentation.ts';
import type { Store } from './store.ts';

/** Whether nothing on show changes with bookkeeping. A tree has no sides, and is always the decomposition's. */
export function showsSourceAlone({ sides, tab, picture }: Store, { figure }: Presentation): boolean {
  const chosen = sides.value === 'source';
  if (!figure) return chosen && !(tab.value === 'graph' && picture.value === 'tree');
  return partsAmong(figure.names).every((part) => {
    const { drives, ofSource } = partTable[part];
    return drives !== 'run' || ofSource || (part === 'sequence' && chosen);
  });
}
