import { expect, test } from 'vitest';
import { videosOf } from '#vodlab/core';
import { Player } from './player.ts';

/** Two renditions and their audio, each ten segments of 2 s and 20 bytes. A byte's value is its offset. */
function playing() {
  const segments = Array.from({ length: 10 }, (_, index) => ({
    seconds: 2,
    end: 20 * (index + 1),
    isInit: false,
  }));
  const reports = [];
  let ids = 0;
  const player = new Player({
    node: 0,
    videos: videosOf(Array(3).fill({ name: 'film', length: 20, bitrate: 80 })),
    media: Array(3).fill(segments),
    isCompanion: (video) => video === 2,
    nextId: () => ids++,
    report: (report) => reports.push(report),
  });
  const ask = (video, index) => {
    const got = { bytes: [], state: 'waiting' };
    const [end, fail] = ['whole', 'failed'].map((state) => () => Object.assign(got, { state }));
    player.read(video, index, { begin() {}, write: (bytes) => got.bytes.push(...bytes), end, fail });
    return got;
  };
  return { player, reports, ask };
}

const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at);
const show = (screen, from, to) => screen.show(from, Uint8Array.from(range(from, to)));

test('a player that reads on is one request, and a seek is another of the same viewing', () => {
  const { player, reports, ask } = playing();
  const [first, second] = [ask(0, 0), ask(0, 1)];
  show(player.admit(0), 0, 45);
  expect([first, second]).toEqual([
    { bytes: range(0, 20), state: 'whole' },
    { bytes: range(20, 40), state: 'whole' },
  ]);
  expect(ask(0, 2).bytes).toEqual(range(40, 45));
  const sought = ask(0, 7);
  show(player.admit(1), 140, 160);
  expect(sought).toEqual({ bytes: range(140, 160), state: 'whole' });
  expect(reports).toMatchObject([
    { id: 0, from: 0, viewing: 0 },
    { type: 'left', id: 0 },
    { id: 1, from: 14, viewing: 0 },
  ]);
});

test('a change of rendition ends the old one, and leaves the audio alone', () => {
  const { player, reports, ask } = playing();
  for (const [id, video] of [0, 2].entries()) {
    ask(video, 0);
    show(player.admit(id), 0, 20);
  }
  ask(1, 1);
  player.tidy(performance.now());
  expect(reports.slice(2)).toMatchObject([
    { video: 1, from: 2, viewing: 0 },
    { type: 'left', id: 0 },
  ]);
});

test('a player that pauses leaves, and comes back where it was', () => {
  const { player, reports, ask } = playing();
  ask(0, 0);
  show(player.admit(0), 0, 130);
  player.tidy(performance.now() + 11_000);
  ask(0, 1);
  expect(reports.slice(1)).toMatchObject([
    { type: 'left', id: 0 },
    { from: 2, viewing: 0 },
  ]);
});

test('a viewer that is lost keeps what has come, gets no more, and takes its audio with it', () => {
  const { player, reports, ask } = playing();
  const asked = [ask(0, 0), ask(0, 1), ask(2, 0)];
  const screen = player.admit(0);
  show(screen, 0, 30);
  screen.end();
  expect([...asked, ask(0, 0), ask(1, 5)].map(({ state }) => state)).toEqual([
    'whole',
    'failed',
    'failed',
    'whole',
    'failed',
  ]);
  player.admit(1);
  expect(reports.slice(2)).toEqual([{ type: 'left', id: 1 }]);
});
