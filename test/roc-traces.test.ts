import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simulate } from '#vodlab/run';
import { hasSharedData, sharedData } from './support/tools.ts';

// The reference figures come from a separate model, over a run five times as long.
test.skipIf(!hasSharedData)(
  'on real traces roc keeps a quarter more streams than peak reservation',
  async () => {
    const traces = readFileSync(join(sharedData, 'vbr/expected.tsv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split('\t'))
      .filter(([path]) => !path.includes('terminator2'))
      .map(([path, , fps, unit]) => ({ file: join(sharedData, 'vbr', path), fps: Number(fps), unit }));
    async function onCache(strategy) {
      const scenario = {
        topology: 'single',
        buffer: '1GB',
        strategy,
        videos: { count: 92, length: '30min', traces },
        requests: { rate: '30/min', skew: 0.271 },
        warmup: '4000s',
        duration: '20000s',
      };
      const { viewers, serverStreams, buffer } = await simulate(scenario, { bound: false });
      expect(buffer.overloadShare).toBe(0);
      return viewers.mean - serverStreams.mean;
    }
    const [peak, roc] = [await onCache('roc:admission=peak,replacement=largest'), await onCache('roc')];
    expect(Math.abs(peak / 247 - 1)).toBeLessThan(0.05);
    expect(Math.abs(roc / 327 - 1)).toBeLessThan(0.05);
    expect(roc / peak).toBeGreaterThan(1.25);
  },
);
