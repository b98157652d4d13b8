/** Programs that took the engine down, remembered across reloads by a checksum of their request. */
import { crc32 } from '../links/crc32.ts';
import { entry, storage } from '../links/storage.ts';

const key = 'trios.suspects.v1';
const mostSuspects = 20;

const nameOf = (request: string) => `${request.length}:${crc32(new TextEncoder().encode(request))}`;

const remembered = storage.read(key) ?? entry.read().suspects;
let suspects: string[] = Array.isArray(remembered) ? remembered.map(String) : [];

function keep(names: string[]): void {
  suspects = names.slice(-mostSuspects);
  if (!storage.write(key, suspects)) entry.write({ suspects });
}

/** The length is compared first, so that a key press does not pay for a checksum. */
export const isSuspect = (request: string) =>
  suspects.some((name) => name.startsWith(`${request.length}:`)) && suspects.includes(nameOf(request));

export function suspect(request: string): void {
  if (!isSuspect(request)) keep([...suspects, nameOf(request)]);
}

export function acquit(request: string): void {
  const name = nameOf(request);
  keep(suspects.filter((other) => other !== name));
}
