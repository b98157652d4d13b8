/** Checks of data that comes from outside: a link, storage, another frame or a caller of the API. */

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

export const isCount = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < 2 ** 31;

export const isOneOf = <T>(options: readonly T[], value: unknown): value is T => options.includes(value as T);

export type Check = (value: unknown) => boolean;

export const isString: Check = (value) => typeof value === 'string';
export const isBoolean: Check = (value) => typeof value === 'boolean';
export const within = (range: { least: number; most: number }) => (value: unknown) =>
  Number.isInteger(value) && Number(value) >= range.least && Number(value) <= range.most;
export const optional = (check: Check) => (value: unknown) => value === undefined || check(value);
export const listOf = (check: Check) => (value: unknown) => Array.isArray(value) && value.every(check);
