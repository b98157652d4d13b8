/** The storage, history and address of one browser tab. A test passes a window of its own making. */
import { isRecord } from './guards.ts';

const handoverKey = 'trios.handover.v1';

/** Storage may be blocked, full or absent, and even naming it may throw. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function createBrowser(window: Window) {
  const storage = {
    read: (key: string): unknown => attempt(() => JSON.parse(window.localStorage.getItem(key) ?? '')),
    /** Whether the value was kept. */
    write: (key: string, value: unknown): boolean =>
      attempt(() => {
        window.localStorage.setItem(key, JSON.stringify(value));
        return true;
      }) ?? false,
    remove: (key: string): void => attempt(() => window.localStorage.removeItem(key)),
    keys: (): string[] => attempt(() => Object.keys(window.localStorage)) ?? [],
  };

  /** The state of this history entry. It belongs to one tab, and outlives a reload even without storage. */
  const entry = {
    read: (): Record<string, unknown> => (isRecord(window.history.state) ? window.history.state : {}),
    write: (fields: Record<string, unknown>, address?: string): void =>
      attempt(() => window.history.replaceState({ ...entry.read(), ...fields }, '', address)),
    /** Starts a new entry after this one. */
    add: (address: string): void => attempt(() => window.history.pushState(null, '', address)),
  };

  /** A word from a page that is being left to the next page in its tab, which hears it only after a reload. */
  const handover = {
    leave: (word: string): void => attempt(() => window.sessionStorage.setItem(handoverKey, word)),
    take: (): string | undefined =>
      attempt(() => {
        const word = window.sessionStorage.getItem(handoverKey) ?? undefined;
        window.sessionStorage.removeItem(handoverKey);
        const [arrival] = window.performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
        return arrival?.type === 'reload' ? word : undefined;
      }),
  };

  return {
    storage,
    entry,
    handover,
    framed: window.parent !== window,
    fragment: () => window.location.hash,
    /** The address without its fragment. It may be a `file:` address. */
    bareAddress: () => window.location.href.replace(/#.*/s, ''),
    on: window.addEventListener.bind(window),
  };
}

export type Browser = ReturnType<typeof createBrowser>;
