import { expect, test } from 'vitest';
import { LiveAgenda } from './live-agenda.ts';

const setup = { end: Infinity, faults: [], demand: {}, videos: [{ length: 100, rendition: 'low' }] };
const part = (id, time, from, to) => ({ id, time, from, to, node: 0, video: 0, viewing: 0 });
const audience = () => [[part(0, 8, 0, 30), part(1, 38, 30, 100)]];

async function timesOf(agenda, first, last) {
  const times = [];
  for (let time = first; time <= last; time++) {
    for (const request of await agenda.requestsBefore(time)) times.push([request.time, time]);
  }
  return times;
}

test.each([
  [4, 2],
  [0.25, 32],
])('at tempo %d a viewing starts at %d, and still changes rendition 30 s later', async (tempo, start) => {
  const agenda = Object.assign(new LiveAgenda(setup, audience, () => 0), { tempo });
  expect(await timesOf(agenda, 1, 200)).toEqual([
    [start, start + 1],
    [start + 30, start + 31],
  ]);
});

test('a viewing goes on when the rate falls to 0', async () => {
  const agenda = new LiveAgenda(setup, audience, () => 0);
  await timesOf(agenda, 1, 10);
  agenda.tempo = 0;
  expect(await timesOf(agenda, 11, 200)).toEqual([[38, 39]]);
});

test('a viewing that is dismissed starts no further part', async () => {
  const agenda = new LiveAgenda(setup, audience, () => 10);
  await timesOf(agenda, 1, 10);
  agenda.dismiss(agenda.roster.partsOf(0));
  expect(agenda.takeStops()).toEqual([0]);
  expect(await timesOf(agenda, 11, 200)).toEqual([]);
});
