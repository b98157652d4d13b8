import type { Snapshot } from '../state/snapshot.ts';
import { LinkError, pack } from './v1.ts';

/** This page's address without its fragment. It may be a `file:` address. */
export const bareAddress = () => location.href.replace(/#.*/s, '');

/** There is no link to a snapshot that is too large. */
export function tryLinkTo(snapshot: Snapshot): string | undefined {
  try {
    return `${bareAddress()}#v1=${pack(snapshot)}`;
  } catch (error) {
    if (error instanceof LinkError) return undefined;
    throw error;
  }
}
