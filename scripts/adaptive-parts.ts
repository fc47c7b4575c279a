// Prints the table of docs/adaptive.md: how much worse `adaptive` does without each part.

import { draftOf, prepareScenario, type ScenarioInput } from '#vodlab/scenario';
import { runSimulator } from '#vodlab/simulator';
import { adaptiveWithout } from '../packages/strategies/src/adaptive/adaptive.ts';
import { PARTS, type Part } from '../packages/strategies/src/adaptive/title.ts';

const CLIPS = {
  topology: 'tree:2:2',
  videos: { count: 200, length: '2min..6min' },
  requests: { rate: '1/s' },
  warmup: '1h',
  duration: '1h',
};
const prices = { server: 3, link: 1 };

const SCENARIOS: Record<string, ScenarioInput> = {
  'Films, priced': { prices, buffer: '20min', requests: { rate: '0.3/s' }, warmup: '2h', duration: '1h' },
  'Clips on disks, priced': { ...CLIPS, prices, buffer: '20%' },
  'Clips, mixed viewers': { ...CLIPS, buffer: '1%', viewers: { buffered: 0.5, stop: 0.5, skip: 0.3 } },
  'Variable bit rate': {
    ...CLIPS,
    topology: 'single',
    buffer: '30min',
    videos: { count: 20, length: '20min', vbr: 4 },
    requests: { rate: '0.3/s' },
  },
};

console.log(`| Scenario | ${PARTS.join(' | ')} |\n${'| --- '.repeat(PARTS.length + 1)}|`);
for (const [name, input] of Object.entries(SCENARIOS)) {
  const { setup, audience, scenario } = await prepareScenario(draftOf({ ...input, strategy: 'adaptive' }));
  const score = async (part?: Part) => {
    const { figures } = await runSimulator(setup, audience, adaptiveWithout(part));
    return figures.cost ?? figures.serverStreams.mean;
  };
  const whole = await score();
  const idle = new Set([
    !setup.prices && 'copies',
    !setup.prices && 'junctions',
    scenario.viewers.stop + scenario.viewers.skip === 0 && 'retention',
    scenario.viewers.buffered === 0 && 'merging',
    !setup.videos.some(({ sizes }) => sizes) && 'overbooking',
  ]);
  const cells = [name];
  for (const part of PARTS) {
    cells.push(idle.has(part) ? '' : `${(100 * ((await score(part)) / whole - 1)).toFixed(1)}%`);
  }
  console.log(`| ${cells.join(' | ')} |`);
}
