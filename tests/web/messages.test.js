import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readFromEmbed, readFromHost } from '../../web/embed/messages.ts';

const state = {
  type: 'state',
  tab: 'run',
  step: 1,
  length: 4,
  sourceSteps: [4],
  link: 'https://a.example/#v1=AA',
};

test('a frame message is read without its version and its unknown fields', () => {
  assert.deepEqual(readFromEmbed({ trios: 1, ...state, extra: 1 }), state);
  assert.deepEqual(readFromHost({ trios: 1, type: 'seek', step: 3 }), { type: 'seek', step: 3 });
});

test('a frame message of the wrong shape, version or direction is dropped', () => {
  const changes = [
    { trios: 2 },
    { type: 'toString' },
    { step: -1 },
    { length: '4' },
    { link: 'javascript:#v1=AA' },
  ];
  for (const change of changes) assert.equal(readFromEmbed({ trios: 1, ...state, ...change }), undefined);
  for (const data of [null, 'seek', [], { trios: 1, type: 'seek', step: 1.5 }, { trios: 1, ...state }]) {
    assert.equal(readFromHost(data), undefined);
  }
});
