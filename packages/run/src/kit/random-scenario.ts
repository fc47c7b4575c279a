import type { ScenarioInput } from '#vodlab/scenario';
import { randomStream } from '#vodlab/workload';

/**
 * Half an hour of a small, crowded network. Each hardship comes with a chance of its own, so that a
 * few dozen seeds meet them singly and together.
 */
export function randomScenario(seed: number): ScenarioInput {
  const random = randomStream(seed, 'test scenario');
  const pick = <const Value>(...values: Value[]) => values[Math.floor(random() * values.length)];
  const sometimes = <Keys>(chance: number, keys: Keys) => (random() < chance ? keys : {});
  const minutes = (least: number, most: number) => `${least + Math.floor(random() * (most - least + 1))}min`;
  const outage = () => ({ at: minutes(2, 25), for: minutes(1, 8) });
  // In each of these, nodes 0 and 1 have a link.
  const topology = pick('single', 'line:2', 'line:4', 'ring:5', 'star:4');
  const networked = topology !== 'single';
  const faults = [
    { ...outage(), node: networked ? pick(0, 1) : 0 },
    ...(networked ? [{ ...outage(), link: [0, 1] }] : []),
  ];
  return {
    topology,
    buffer: pick('0s', '20s', '3min', '3min', '12min', '12min', '40%', '200%'),
    videos: {
      count: pick(1, 3, 8),
      length: pick('2min', '1min..15min', '1min..15min', '12min'),
      ...sometimes(0.3, { vbr: 3 }),
    },
    requests: { rate: pick('2/min', '6/min') },
    viewers: { buffered: pick(0, 0.5, 1), stop: pick(0, 0.4), skip: pick(0, 0.4) },
    ...sometimes(networked ? 0.25 : 0, { overlay: 'links' as const }),
    ...sometimes(networked ? 0.2 : 0, { links: { capacity: pick('3Mbps', '10Mbps') } }),
    ...sometimes(0.2, { server: { capacity: pick(2, 12) } }),
    ...sometimes(0.3, { faults }),
    warmup: 0,
    duration: '30min',
    seed,
  };
}
