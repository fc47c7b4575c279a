import { expect, test } from 'vitest';
import { requestsOf, scratchFiles, workloadOf } from '../../../../../test/support/workloads.ts';
import { describeAudience } from './profile.ts';

const save = scratchFiles();

/** Writes a generated audience as a log, and fits that. */
async function fitOf({ count, duration, viewers, ...requests }) {
  const generated = await requestsOf(
    workloadOf({ videos: { count }, requests, viewers, warmup: 0, duration }),
  );
  const log = save(
    `time,video,watched\n${generated.map(({ time, video, to }) => `${time},${video},${to}\n`).join('')}`,
  );
  const videos = { count: 1, length: { min: 100, max: 100 }, bitrate: 1e6 };
  const spec = {
    videos,
    requests: { rate: 1, alpha: 0, log },
    viewers: { buffered: 0, stop: 0, skip: 0 },
    seed: 1,
  };
  return (await describeAudience(spec)).fit;
}

test.each([
  [100, 0.8],
  [500, 0.2],
  [2000, 1.2],
  [20_000, 0.729],
])('10,000 viewings of %d titles at alpha %d give back their rate and alpha', async (count, alpha) => {
  const fit = await fitOf({ count, alpha, rate: 0.5, duration: 20_000 });
  expect(Math.abs(fit.rate / 0.5 - 1)).toBeLessThan(0.03);
  expect(Math.abs(fit.alpha - alpha)).toBeLessThan(0.05);
  expect(Math.abs(fit.count / count - 1)).toBeLessThan(0.2);
  expect(fit).toMatchObject({ daily: null, stop: 0 });
});

test('a daily rhythm and the way that viewers stop are found', async () => {
  const daily = Array.from({ length: 24 }, (_, hour) => (hour >= 18 ? 3 : 1));
  const fit = await fitOf({
    count: 20,
    alpha: 1,
    rate: 0.1,
    daily,
    duration: 129_600,
    viewers: { stop: 0.6, watch: 20 },
  });
  expect(Math.abs(fit.rate / 0.1 - 1)).toBeLessThan(0.03);
  for (const [hour, rate] of fit.daily.entries())
    expect(Math.abs(rate / (daily[hour] / 1.5) - 1)).toBeLessThan(0.2);
  expect(fit.stop).toBeCloseTo(0.6, 1);
  expect(Math.abs(fit.watch / 20 - 1)).toBeLessThan(0.1);
});
