/** Storage may be blocked, full or absent, and even naming it may throw. */
import { isRecord } from './stored.ts';

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export const storage = {
  read: (key: string): unknown => attempt(() => JSON.parse(localStorage.getItem(key) ?? '')),
  /** Whether the value was kept. */
  write: (key: string, value: unknown): boolean =>
    attempt(() => {
      localStorage.setItem(key, JSON.stringify(value));
      return true;
    }) ?? false,
  remove: (key: string): void => attempt(() => localStorage.removeItem(key)),
  keys: (): string[] => attempt(() => Object.keys(localStorage)) ?? [],
};

/** The state of this history entry. It belongs to one tab, and outlives a reload even without storage. */
export const entry = {
  read: (): Record<string, unknown> => (isRecord(history.state) ? history.state : {}),
  write: (fields: Record<string, unknown>, address?: string): void =>
    attempt(() => history.replaceState({ ...entry.read(), ...fields }, '', address)),
};
