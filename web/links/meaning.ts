/** What a link asks the page to show. */
import type { Notice } from '../state/notice.ts';
import { withLength } from '../state/path.ts';
import { fullPage, type Presentation } from '../state/presentation.ts';
import { defaults, ofOneProgram, type Snapshot } from '../state/snapshot.ts';
import type { Tab } from '../state/tabs.ts';
import type { Link } from './fragment.ts';
import { choiceNames, embedPanes, type Options } from './options.ts';
import { linkDefaults } from './stored.ts';

/** The first is what a first visit shows. */
export type Examples = readonly { id: string; text: string; form?: Snapshot['form'] }[];

/** The view that the options are about, for a link that names none. */
function impliedTab({ step, sides, picture, rule }: Options, tab: Tab): Tab {
  if (rule !== undefined) return 'decomposition';
  if (picture) return 'graph';
  return (step || sides) && tab === linkDefaults.tab ? 'run' : tab;
}

export function withOptions(snapshot: Snapshot, options: Options): Snapshot {
  const { form = snapshot.form, step } = options;
  const given = choiceNames.filter((name) => options[name] !== undefined);
  const chosen: Snapshot = {
    ...snapshot,
    ...(form === snapshot.form ? {} : ofOneProgram),
    tab: impliedTab(options, snapshot.tab),
    rule: snapshot.rule ?? (options.figure?.includes('breakdown') ? 0 : undefined),
    ...Object.fromEntries(given.map((name) => [name, options[name]])),
  };
  return step === undefined ? chosen : { ...chosen, path: withLength(chosen.path, step) };
}

const excerpt = (words: string) => (words.length > 60 ? `${words.slice(0, 60)}…` : words);

export function aboutIgnored({ ignored, options }: Link): Notice | undefined {
  if (ignored.length === 0) return undefined;
  const what = excerpt(ignored.join('&'));
  if (options.figure)
    return { tone: 'error', text: `“${what}” is not an option, or not a value that it takes.` };
  return {
    tone: 'note',
    text: `“${what}” in this link was not understood. The link may be cut short or damaged.`,
  };
}

/** The snapshot, or why there is none. */
export function snapshotOf({ subject }: Link, examples: Examples): Snapshot | string {
  if (subject.kind === 'none') return { ...defaults, text: examples[0]?.text ?? '' };
  if (subject.kind === 'error') return subject.message;
  if (subject.kind === 'snapshot') return subject.snapshot;
  const example = examples.find(({ id }) => id === subject.id);
  if (example) return { ...linkDefaults, text: example.text, form: example.form ?? linkDefaults.form };
  return `There is no example called “${excerpt(subject.id)}”. The link may be cut short or damaged.`;
}

export function presentationOf(
  {
    embed,
    panes = embedPanes,
    readonly = false,
    font,
    figure: names,
    mark = [],
    answers = [],
    editable,
    clicks,
  }: Options,
  framed: boolean,
): Presentation {
  if (names) {
    const figure = { names, marks: mark, answers, clicks };
    return { compact: true, panes: [], readOnly: !editable, fontSize: font, autofocus: false, figure };
  }
  return embed
    ? { compact: true, panes, readOnly: readonly, fontSize: font, autofocus: false }
    : { ...fullPage, fontSize: font, autofocus: !framed };
}
