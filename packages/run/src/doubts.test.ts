import { expect, test } from 'vitest';
import { simulate } from './run.ts';

const idle = [expect.stringMatching(/^The strategy saved nothing and used no buffer\./)];

test.each([
  ['merging with no buffered viewer', { strategy: 'merge' }, idle],
  ['a chunk larger than the buffer', { strategy: 'range-multicast:chunk=3min' }, idle],
  ['an audience of none', { requests: { rate: 0 } }, ['No request arrived in the measured period.']],
  ['merging with buffered viewers', { strategy: 'merge', viewers: { buffered: 1 } }, []],
  ['unicast', { strategy: 'unicast' }, []],
  ['a buffer of 0', { buffer: 0 }, []],
])('the doubts about %s', async (_, keys, expected) => {
  const scenario = {
    topology: 'single',
    buffer: '2min',
    videos: { count: 2, length: '5min' },
    duration: '1h',
  };
  const doubts = [];
  await simulate(
    { ...scenario, requests: { rate: 0.1 }, ...keys },
    { onDoubt: (doubt) => doubts.push(doubt) },
  );
  expect(doubts).toEqual(expected);
});
