/** Reads the fragment of a link, as it arrives after Markdown, e-mail and chat have had their way with it. */
import type { Snapshot } from '../state/snapshot.ts';
import { type Options, optionNames, readOptions } from './options.ts';
import { linkDefaults } from './stored.ts';
import { damaged, LinkError, unpack } from './v1.ts';

export type Subject =
  | { kind: 'none' }
  | { kind: 'snapshot'; snapshot: Snapshot }
  | { kind: 'example'; id: string }
  | { kind: 'error'; message: string };

export interface Link {
  subject: Subject;
  options: Options;
  /** Options that were not understood. */
  ignored: string[];
}

/** Undoes percent-encoding, however often it was applied, and the escapes of HTML and Markdown. */
function plain(raw: string): string {
  const unescaped = raw.replace(/(?:%(?:25)*[0-9a-f]{2})+/gi, (run) => {
    const bytes = run.split('%').slice(1);
    return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => Number.parseInt(byte.slice(-2), 16)));
  });
  return unescaped.replace(/&(?:amp;)+/g, '&').replace(/[\s\\\u00ad\u200b]/g, '');
}

function withoutTrailingPunctuation(part: string): string {
  let end = part.length;
  while (end > 0 && !/[a-z0-9]/i.test(part.charAt(end - 1))) end--;
  return part.slice(0, end);
}

const partsOf = (raw: string) => plain(raw).split('&').map(withoutTrailingPunctuation).filter(Boolean);

/** A `%` that starts no escape is the operator, unless the text breaks off there. */
function readCode(raw: string): Subject {
  if (/%[0-9a-f]?$/i.test(raw)) throw damaged();
  const text = raw.replace(/(?:%[0-9a-f]{2})+/gi, decodeURIComponent);
  return { kind: 'snapshot', snapshot: { ...linkDefaults, text } };
}

function readSubject(part: string): Subject {
  if (part.startsWith('v1=')) return { kind: 'snapshot', snapshot: unpack(part.slice('v1='.length)) };
  if (part.startsWith('example=')) return { kind: 'example', id: part.slice('example='.length) };
  if (/^v\d+=/.test(part))
    throw new LinkError('This link was made by a newer release of Trios than this one.');
  throw damaged();
}

function attempt(read: () => Subject): Subject {
  try {
    return read();
  } catch (error) {
    return { kind: 'error', message: (error instanceof LinkError ? error : damaged()).message };
  }
}

// Hand-written code may hold `&{` or `&&`, so it ends only where an option starts.
const beforeOption = new RegExp(`[^&]&(?:amp;)?(?:${optionNames.join('|')})(?![\\w'])`);
const startsWithOption = new RegExp(`^(?:${optionNames.join('|')})(?:=|$)`);

/** Never throws. `fragment` may start with `#`. */
export function readFragment(fragment: string): Link {
  const raw = fragment.replace(/^#/, '');
  if (raw.startsWith('code=')) {
    const end = raw.search(beforeOption) + 1 || raw.length;
    const subject = attempt(() => readCode(raw.slice('code='.length, end)));
    return { subject, ...readOptions(partsOf(raw.slice(end))) };
  }
  // Its `=` was escaped, so the whole fragment was encoded once more.
  if (/^code%3d/i.test(raw)) return readFragment(raw.replace(/%([2-7][0-9a-f])/gi, decodeURIComponent));
  const parts = partsOf(raw);
  const [first, ...rest] = parts;
  if (first === undefined || startsWithOption.test(first)) {
    return { subject: { kind: 'none' }, ...readOptions(parts) };
  }
  return { subject: attempt(() => readSubject(first)), ...readOptions(rest) };
}
