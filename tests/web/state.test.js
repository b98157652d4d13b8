import assert from 'node:assert/strict';
import { test } from 'node:test';
import { oneMessage, openPage, race } from './page.js';

const askedFor = (page, name) => page.asked.filter(({ operation }) => operation === name);
const outputs = (page) => page.run.value.outputs.map(({ text }) => text).join();

test('steps go into the path, come back out of it, and can be redone', async () => {
  const page = await openPage();
  await page.stepForward('source');
  assert.deepEqual([page.path.value, page.run.value.source.steps], [[[0, 4]], 1]);
  await page.stepBack();
  assert.deepEqual([page.path.value, page.run.value.source.steps, page.run.value.length], [[[0, 3]], 0, 6]);
  await page.goTo(100);
  assert.deepEqual([page.position.value, page.canStepForward.value], [6, false]);
});

test('moves that are not waited for are all made, in turn', async () => {
  const page = await openPage();
  await Promise.all([page.stepForward(), page.stepForward(), page.stepForward(), page.stepBack()]);
  assert.equal(page.position.value, 2);
});

test('another choice starts another future, which the snapshot brings back', async () => {
  const page = await openPage({ fragment: '#example=race' });
  await page.setListening(false);
  await page.runToEnd();
  assert.match(outputs(page), /1/);
  await page.goTo(0);
  await page.fire('source', 1);
  await page.runToEnd();
  assert.match(outputs(page), /2/);
  const other = await openPage();
  await other.load(page.snapshot.value);
  assert.deepEqual([other.position.value, outputs(other)], [page.position.value, outputs(page)]);
});

test('a program that is loaded forgets the run, even with a step of it under way', async () => {
  const page = await openPage();
  for (const change of [{ form: 'duos' }, { text: race }]) {
    await page.stepForward();
    await Promise.all([page.stepForward(), page.load({ ...page.snapshot.value, ...change, path: [] })]);
    assert.deepEqual([page.run.value, page.path.value], [undefined, []]);
    await page.startRun();
    assert.equal(page.position.value, 0);
  }
});

test('a broken text keeps the last good program, in any form, and its steps stay out of the path', async () => {
  const page = await openPage();
  await page.setText('(');
  await page.setForm('monadic');
  await page.stepForward();
  const { text, form } = page.program.value;
  assert.deepEqual([text, form, page.position.value, page.path.value], [oneMessage, 'monadic', 1, []]);
});

test('of texts that come while the engine is busy, only the last is analysed', async () => {
  const page = await openPage();
  await Promise.all(['a!<1>', 'a!<2>', 'a!<3>', 'a!<4>'].map(page.setText));
  const analysed = askedFor(page, 'analyse').map(({ text }) => text);
  assert.deepEqual(analysed, [oneMessage, 'a!<1>', 'a!<4>']);
  assert.equal(page.program.value.text, 'a!<4>');
});

test('an answer or a step that was meant for an earlier program is dropped', async () => {
  const page = await openPage();
  const [, graph, ...moved] = await Promise.all([
    page.setText(race),
    page.ask('graph', {}),
    page.stepForward(),
    page.stepForward(),
  ]);
  assert.deepEqual([graph, moved, page.run.value], [undefined, [false, false], undefined]);
});

test('a place that is found after the pointer has left is not marked', async () => {
  const page = await openPage();
  const offset = oneMessage.indexOf('s!');
  await page.pointAtOffset(offset);
  assert.equal(page.pointed.value.from, offset);
  await Promise.all([page.pointAtOffset(offset), page.pointAway()]);
  assert.equal(page.pointed.value, undefined);
});

test('a second click on one list of steps is ignored, and of several jumps the last counts', async () => {
  const page = await openPage();
  await page.startRun();
  assert.deepEqual(await Promise.all([page.fire('target', 0), page.fire('target', 0)]), [true, false]);
  assert.deepEqual(await Promise.all([5, 2, 3].map(page.goTo)), [false, false, true]);
  assert.equal(page.position.value, 3);
});

test('an endless run stops when it is told to', async () => {
  const page = await openPage();
  await page.setText('rec X. X');
  page.position.subscribe((position) => position > 1000 && page.stop());
  await page.runToEnd();
  assert.deepEqual([page.motion.value, page.canStepForward.value], ['still', true]);
});

test('a program that takes the engine down is held back after a reload, until it is edited', async () => {
  const page = await openPage();
  await page.setText('trap!<>');
  assert.deepEqual(
    [page.engine.fault.value.kind, page.held.value, page.program.value],
    ['crashed', true, undefined],
  );
  const again = await page.reload();
  assert.deepEqual([again.engine.fault.value.kind, again.text.value, again.asked], ['held', 'trap!<>', []]);
  await again.setText(race);
  assert.deepEqual(
    [again.engine.fault.value, again.held.value, again.current.value],
    [undefined, false, true],
  );
});

test('with the source alone, a step either way is possible just if it changes what the source shows', async () => {
  const page = await openPage();
  page.sides.value = 'source';
  const shown = ({ source, offers } = page.run.value) => `${source.steps} ${source.status} ${offers.length}`;
  for (const text of [
    race,
    's?(x : Int). s!<x>',
    '(new s, t)( t!<>. s!<1>. ~s?(x) | ~t?() )',
    'out!<1>. out!<1 / 0>',
    '(new s)( s!<1 / 0> | ~s?(x) )',
  ]) {
    await page.setText(text);
    await page.startRun();
    const { length } = page.run.value;
    for (let position = 0; position <= length; position++) {
      for (const [can, step] of [
        [page.canStepForward, page.stepForward],
        [page.canStepBack, page.stepBack],
      ]) {
        await page.goTo(position);
        const [before, possible] = [shown(), can.value];
        if (page.run.value.source.status === 'error')
          assert.equal(page.run.value.error.code, 'division-by-zero');
        await step();
        assert.equal(shown() !== before, possible, `${text}, at ${position}`);
      }
    }
  }
});
