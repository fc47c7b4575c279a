// Prints the table of docs/adaptive.md: how many more server streams `adaptive` needs without each part.

import { prepareScenario, withSetting } from '#vodlab/scenario';
import { runSimulator } from '#vodlab/simulator';
import { studyScenarios } from '#vodlab/studies';
import { adaptiveWithout } from '../packages/strategies/src/adaptive/adaptive.ts';
import { PARTS } from '../packages/strategies/src/adaptive/title.ts';

/** The long studies are cut short. */
const DURATIONS = new Map([
  ['baodm', '2h'],
  ['hybrid', '24h'],
  ['roc', '20000s'],
]);

console.log(`| Study | Streams | ${PARTS.join(' | ')} |\n${'| --- '.repeat(PARTS.length + 2)}|`);
for (const { name, draft } of await studyScenarios()) {
  const duration = DURATIONS.get(name);
  const own = withSetting(draft, 'strategy', 'adaptive');
  const { setup, audience, scenario } = await prepareScenario(
    duration ? withSetting(own, 'duration', duration) : own,
  );
  const streams = async (part?: (typeof PARTS)[number]) =>
    (await runSimulator(setup, audience, adaptiveWithout(part))).figures.serverStreams.mean;
  const whole = await streams();
  const cells = [name, whole.toFixed(1)];
  const idle = new Set([
    scenario.viewers.stop + scenario.viewers.skip === 0 && 'retention',
    scenario.viewers.buffered === 0 && 'merging',
    !setup.videos.some(({ sizes }) => sizes) && 'overbooking',
  ]);
  for (const part of PARTS) {
    cells.push(idle.has(part) ? '' : `${(100 * ((await streams(part)) / whole - 1)).toFixed(1)}%`);
  }
  console.log(`| ${cells.join(' | ')} |`);
}
