/** Nothing that was typed is lost, whatever a visitor does next. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { redo, undo } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';
import fc from 'fast-check';
import { excerptOf } from '../../web/drafts/excerpt.ts';
import { linkDocument, undoHistory } from '../../web/editor/document.ts';
import { withProgram } from '../../web/state/snapshot.ts';
import { newStorage, oneMessage, openPage, race } from './page.js';

// No two events share a millisecond, as none of a visitor's do.
let now = Date.now();
Date.now = () => ++now;

/** Gives the page the editor's document and its history, without a view. */
function withEditor(page) {
  const link = linkDocument(page);
  const view = {
    state: EditorState.create({ doc: page.text.value, extensions: undoHistory }),
    dispatch(given) {
      const transaction = given.startState ? given : view.state.update(given);
      view.state = transaction.state;
      if (transaction.docChanged) link.toStore(transaction.newDoc);
    },
  };
  link.fromStore(view, () => {});
  return { ...page, view };
}

const start = (page, text, fragment = '') =>
  page.drafts.startDraft(withProgram(page.snapshot.value, text), fragment);
const earlierTexts = (page) => page.drafts.earlierDrafts().map(({ snapshot }) => snapshot.text);

/**
 * Each key writes a word that no other does. Only the visitor's own Undo, in the text where a word was typed and before
 * leaving it, takes the word back.
 */
class Visitor {
  tabs = [];
  words = new Set();
  /** The words typed since each tab's text was loaded. */
  undoable = [];
  count = 0;
  lastWord;

  constructor(localStorage) {
    this.localStorage = localStorage;
  }

  get page() {
    return this.tabs[0];
  }

  async leave(go) {
    this.undoable[0] = [];
    await go(this.page);
  }

  type() {
    this.lastWord = `word${++this.count};`;
    this.words.add(this.lastWord);
    this.undoable[0].push(this.lastWord);
    const { view } = this.page;
    view.dispatch({ changes: { from: view.state.doc.length, insert: `\n-- ${this.lastWord}` } });
  }

  retrace(command) {
    if (command(this.page.view)) this.lastWord = undefined;
    for (const word of this.undoable[0])
      this.words[this.page.text.value.includes(word) ? 'add' : 'delete'](word);
  }

  undo = () => this.retrace(undo);
  redo = () => this.retrace(redo);
  wait = () => this.page.window.dispatchEvent(new Event('visibilitychange'));
  look = () => this.page.choose({ types: !this.page.types.value });
  new = () => this.leave((page) => start(page, ''));
  example = () => this.leave((page) => start(page, race, '#example=race'));
  link = () => this.leave((page) => page.follow('#code=theirs!<>'));
  cutLink = () => this.leave((page) => page.follow('#v1=H4sI'));
  back = () => this.page.window.tab.at > 0 && this.leave((page) => page.go(-1));
  forward = () =>
    this.page.window.tab.entries[this.page.window.tab.at + 1] && this.leave((page) => page.go(1));

  file() {
    this.lastWord = undefined;
    return this.leave((page) => page.drafts.openFile('hw.ho', 'file!<>'));
  }

  async open(action) {
    if (!action) return;
    this.lastWord = undefined;
    await this.leave(action);
  }

  notice = () => this.open(this.page.notice.value?.action?.run);

  draft(place) {
    const all = this.page.drafts.earlierDrafts();
    return this.open(all.length > 0 && ((page) => page.drafts.openDraft(all[place % all.length])));
  }

  reload = () => this.leave(async (page) => (this.tabs[0] = withEditor(await page.reload())));

  async newTab() {
    if (this.page) this.wait();
    this.tabs.unshift(withEditor(await openPage({ localStorage: this.localStorage })));
    this.undoable.unshift([]);
  }

  otherTab() {
    this.wait();
    for (const list of [this.tabs, this.undoable]) list.push(list.shift());
  }
}

const acts =
  'type type type undo undo undo redo wait look new example link cutLink file draft draft notice back forward reload newTab otherTab';
const sequences = fc.array(fc.tuple(fc.constantFrom(...acts.split(' ')), fc.nat(5)), {
  maxLength: 30,
  size: 'max',
});

async function assertNothingLost(sequence) {
  const visitor = new Visitor(newStorage());
  await visitor.newTab();
  for (const [act, place] of sequence) {
    await visitor[act](place);
    assert.equal(visitor.page.view.state.doc.toString(), visitor.page.text.value);
  }
  for (const tab of visitor.tabs) tab.leave();
  const later = await openPage({ localStorage: visitor.localStorage, fragment: '#v1=H4sI' });
  const kept = earlierTexts(later).join();
  assert.deepEqual(
    [...visitor.words].filter((word) => !kept.includes(word)),
    [],
  );
  if (!visitor.lastWord) return;
  await later.notice.value.action.run();
  assert.ok(later.text.value.includes(visitor.lastWord), '“Open my draft” opens what was last typed');
}

test('after any sequence of what a visitor does, all that was typed and left is among the drafts', async () => {
  const runs = { numRuns: Number(process.env.RUNS ?? 60), seed: Number(process.env.SEED ?? 1) };
  await fc.assert(fc.asyncProperty(sequences, assertNothingLost), runs);
});

for (const sequence of [
  'new type example reload draft undo reload',
  'look link type',
  'type newTab type otherTab look',
  'type link type newTab otherTab type otherTab notice',
]) {
  test(`nothing is lost by: ${sequence}`, () =>
    assertNothingLost(sequence.split(' ').map((act) => [act, 0])));
}

test('the bare address opens what was typed, and not an example that was looked at before or after', async () => {
  const page = await openPage();
  page.setTab('run');
  await page.follow('#example=race');
  await page.setText('theirs!<>');
  const second = await page.visit('');
  assert.deepEqual([second.text.value, second.notice.value], ['theirs!<>', undefined]);
  await start(second, oneMessage, '#example=first');
  assert.equal((await second.visit('')).text.value, 'theirs!<>');
});

test('Forward shows an edit that Back overtook', async () => {
  const page = await openPage();
  await start(page, '');
  page.window.dispatchEvent(new Event('visibilitychange'));
  await page.setText('mine!<>');
  await page.go(-1);
  await page.go(1);
  assert.equal(page.text.value, 'mine!<>');
});

test('no draft is dropped for its age, nor while storage refuses it', async () => {
  for (const localStorage of [newStorage(), null]) {
    const page = await openPage({ localStorage });
    const texts = Array.from({ length: 60 }, (_, i) => `out!<${i}>`);
    for (const text of texts) {
      await page.setText(text);
      await start(page, '');
    }
    assert.deepEqual(earlierTexts(page), texts.toReversed());
    page.leave();
  }
});

test('a draft keeps the name of its file, and no other draft takes it', async () => {
  let page = await openPage();
  await page.setText('mine!<>');
  await page.drafts.openFile('hw2.ho', 'hw!<>');
  await page.setText('hw!<2>');
  page = await page.reload();
  assert.equal(page.drafts.fileName(), 'hw2.ho');
  for (const name of [undefined, 'hw2.ho']) {
    await page.drafts.openDraft(page.drafts.earlierDrafts()[0]);
    assert.equal(page.drafts.fileName(), name);
  }
});

test('an embed has no drafts, so Undo takes back a file that is dropped on it', async () => {
  const page = withEditor(await openPage({ fragment: '#embed' }));
  await page.drafts.openFile('hw2.ho', 'hw!<>\r\n');
  assert.deepEqual([page.text.value, page.drafts.fileName()], ['hw!<>\n', 'hw2.ho']);
  undo(page.view);
  assert.equal(page.text.value, oneMessage);
});

test('an excerpt marks the word at which a draft parts from the text most like it', () => {
  const original = '-- A title\n-- and more\n-- and more\n(new s)( s!<41> | ~s?(count) )';
  const shown = (text) => Object.values(excerptOf(text, [original, 'other!<>', text]));
  const heading = '-- A title\n⋮\n(new s)( ';
  assert.deepEqual(shown(original.replace('41', '42')), [`${heading}s!<`, '42', '> | ~s?(count) )']);
  assert.deepEqual(shown(original.replace('~', '')).slice(0, 2), [`${heading}s!<41> | `, '']);
  assert.deepEqual(shown('a\nb\nc\nd'), ['a\nb\nc', '']);
});

test('different drafts never look the same', () => {
  const pieces = fc.array(fc.constantFrom('a', 'b', '.', '\n', 'x'.repeat(130)), { maxLength: 8 });
  const texts = fc.uniqueArray(
    pieces.map((all) => `(${all.join('')})`),
    { maxLength: 6 },
  );
  const differ = (all) =>
    new Set(all.map((text) => JSON.stringify(excerptOf(text, all)))).size === all.length;
  fc.assert(fc.property(texts, differ), { seed: 1, numRuns: 500 });
});
