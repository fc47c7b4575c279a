import { expect, test } from 'vitest';
import { draftOf, prepareScenario } from '#vodlab/scenario';
import { liveDraft } from '../live-draft.ts';
import { audienceOver, demandOver } from './audience.ts';

const video = (length, bitrate) => ({ length, bitrate });
const media = {
  videos: [video(101, 1e5), video(100, 1e6), video(100, 3e6), video(40, 1e6)],
  titles: [{ name: 'film' }, { name: 'short' }],
  choices: [
    [
      { video: 1, audio: 0 },
      { video: 2, audio: 0 },
    ],
    [{ video: 3 }],
  ],
};

async function drawn(scenario) {
  const prepared = await prepareScenario(liveDraft(draftOf({ duration: '6000s', ...scenario }), media).draft);
  const requests = [];
  for await (const batch of audienceOver(media, prepared)()) requests.push(...batch);
  return { prepared, requests, of: (id) => requests.filter(({ video }) => video === id) };
}

test('viewers pick a title by popularity, then a rendition, and play its audio beside it', async () => {
  const { prepared, of } = await drawn({ requests: { alpha: 1 }, viewers: { stop: 0.5, skip: 0.5 } });
  // The first title has two thirds of one request a second.
  for (const id of [1, 2, 3]) expect(Math.abs(of(id).length - 2000)).toBeLessThan(4 * Math.sqrt(2000));
  const pictures = [...of(1), ...of(2)].sort((a, b) => a.id - b.id);
  expect(of(0).map(({ viewing, time, node, skip, to }) => [viewing, time, node, skip, to])).toEqual(
    pictures.map(({ id, time, node, skip, to }) => [id, time, node, skip, to === 100 ? 101 : to]),
  );
  const { rate, videoShares } = demandOver(media, prepared.setup.demand);
  expect(videoShares.map((share) => 3 * rate * share)).toEqual(
    [2, 1, 1, 1].map((thirds) => expect.closeTo(thirds)),
  );
});

test('a buffer given as a share counts every rendition and audio track', async () => {
  const { prepared } = await drawn({ buffer: '50%' });
  expect(prepared.setup.buffers[0] / ((10.1e6 + 100e6 + 300e6 + 40e6) / 8)).toBeCloseTo(0.5, 5);
});

test('a surge may name a folder', async () => {
  const { requests, of } = await drawn({
    requests: { rate: 0, surges: [{ at: '0s', for: '1min', video: 'short', rate: 1 }] },
  });
  expect(requests.length).toBeGreaterThan(30);
  expect(of(3)).toEqual(requests);
});

test('a cluster warns of each key that it sets aside', () => {
  const written = {
    warmup: 'auto',
    viewers: { switch: '1min' },
    videos: { count: 3, vbr: 2 },
    emulator: { scale: 4, clock: 'lockstep' },
  };
  const { draft, warnings } = liveDraft(draftOf(written), media);
  expect(draft.values.warmup).toBe('0s');
  expect(warnings.join('\n')).toMatch(
    /warmup: auto.*\n.*emulator\.clock.*\n.*viewers\.switch.*\n.*videos\.count, videos\.vbr, emulator\.scale/,
  );
  expect(liveDraft(draftOf({ warmup: '1min' }), media)).toMatchObject({
    draft: { values: { warmup: '1min' } },
    warnings: [],
  });
});
