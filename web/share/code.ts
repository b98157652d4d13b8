/** The code that Share offers. The program travels inside the link or a fence, so none of it can become markup. */

import { choiceNames, type Options, writeOptions } from '../links/options.ts';
import { toStored } from '../links/stored.ts';
import { isOneOf } from '../platform/guards.ts';
import { lengthOf } from '../state/path.ts';
import type { Snapshot } from '../state/snapshot.ts';

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const quoted = (text: string) => `"${text.replace(/[&<>"]/g, (character) => entities[character] ?? '')}"`;

const given = (options: object) =>
  Object.entries(options).filter(([, value]) => value === 0 || (value && String(value)));

/** `&figure` says that it is an embed. */
export const frameAddress = (link: string, options: Options) =>
  link + writeOptions({ embed: !options.figure, ...Object.fromEntries(given(options)) });

export function frameCode(link: string, options: Options): string {
  const address = quoted(frameAddress(link, options));
  const title = options.figure ? 'Trios figure' : 'Trios playground';
  return `<iframe title="${title}" width="100%" height="440"\n  style="border: 0" loading="lazy"\n  src=${address}></iframe>`;
}

export const scriptCode = (link: string, file: string) =>
  `<script src=${quoted(new URL(file, link).href)}></script>`;

export function elementCode(link: string, options: Options): string {
  const attributes = given(options).map(([name, value]) =>
    value === true ? ` ${name}` : ` ${name}=${quoted(String(value))}`,
  );
  const element = `<trios-playground${attributes.join('')}\n  link=${quoted(new URL(link).hash)}></trios-playground>`;
  return `${scriptCode(link, 'trios-embed.js')}\n${element}`;
}

/** What Markdown, reveal.js or the fence's own options would take for theirs, even inside a fence. */
const misread = /```|<\/|<!--|^\s*(--\||---+\s*$|notes?:)|\t/im;

/** The choices that no figure shows. */
const unseen = ['tab', 'theme', 'badges', 'split', 'widened', 'slices', 'verifying', 'picture', 'folds'];

/** The program stands in the fence, where its author can change it, unless only a link can hold all of the state. */
export function markdownCode(link: string, options: Options, state: Snapshot): string {
  const { path: _, text: __, ...choices } = toStored(state);
  const seen = Object.entries(choices).filter(([name]) => !unseen.includes(name));
  const firstEnabled = state.path.every((repeat) => repeat[0] === 0 && repeat.length === 2);
  const plain =
    firstEnabled && !misread.test(state.text) && seen.every(([name]) => isOneOf(choiceNames, name));
  const start = plain
    ? { ...Object.fromEntries(seen), step: lengthOf(state.path) || undefined }
    : { link: new URL(link).hash };
  const lines = given({ ...options, ...start }).map(([name, value]) =>
    value === true ? `--| ${name}` : `--| ${name}: ${String(value).replaceAll(',', ', ')}`,
  );
  return ['```trios', ...lines, ...(plain ? [state.text.trimEnd()] : []), '```'].join('\n');
}
