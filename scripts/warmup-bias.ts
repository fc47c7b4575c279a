// How far `warmup: auto` leaves each strategy's server streams from what they are after a very long warm-up.
//   npx tsx scripts/warmup-bias.ts [SEEDS] [STRATEGY…]
// A mean over four hours moves by 8% from seed to seed, which would hide any bias. So both sides meet the same
// viewers: one long run goes through the audience, and runs with the automatic warm-up start cold along the way.
import { formatDuration, type Request, sum } from '#vodlab/core';
import { estimate, prepareRun } from '#vodlab/run';
import { draftOf, type Prepared, prepareScenario, type ScenarioInput } from '#vodlab/scenario';
import { collect, PilotRun } from '#vodlab/simulator';
import { builtInStrategies } from '#vodlab/strategies';

const SCENARIOS: Record<string, ScenarioInput> = {
  '500 videos': {
    topology: 'single',
    buffer: '10%',
    videos: { count: 500, length: '60min' },
    requests: { rate: '1/min', skew: 0.2 },
  },
  'ibm at 0.1/s': { requests: { rate: 0.1 } },
};

/** In requests: the least that the long run has seen, and what is measured on each seed. */
const VERY_LONG = 36_000;
const MEASURED = 4000;

/** The origin's bytes between each of these times and the next, in a run that starts empty at `start`. */
async function bytesBetween({ setup, strategy }: Prepared, all: Request[], start: number, times: number[]) {
  const requests = all
    .filter(({ time }) => time >= start)
    .map((each) => ({ ...each, time: each.time - start }));
  const run = new PilotRun(setup, () => [requests], strategy, strategy.readsFuture ? requests : undefined);
  const totals: number[] = [];
  for (const time of times) {
    await run.advance(time - start, () => {});
    totals.push(run.mark().originBytes);
  }
  return totals.slice(1).map((total, at) => total - totals[at]);
}

async function periodsOf(scenario: ScenarioInput) {
  const { warmup, end, demand } = (await prepareRun(draftOf(scenario), 'simulate')).setup;
  const rate = demand?.rate as number;
  // After a long warm-up little changes within a quarter of it, and a longer period has less chance in it.
  const period = Math.max(end - warmup, Math.round(warmup / 4));
  const first = Math.round(Math.max(VERY_LONG / rate, 4 * warmup));
  const count = Math.max(2, Math.round(MEASURED / rate / period));
  const times = Array.from({ length: count + 1 }, (_, at) => first + at * period);
  const whole = await prepareScenario(
    draftOf({ ...scenario, warmup: 0, duration: formatDuration(first + (count + 1) * period) }),
  );
  const requests = await collect(whole.audience);
  const periods = [];
  for (const [at, settled] of (await bytesBetween(whole, requests, 0, times)).entries()) {
    const [auto] = await bytesBetween(whole, requests, times[at] - warmup, times.slice(at, at + 2));
    periods.push({ auto, settled });
  }
  return { warmup, periods };
}

const [seeds = '3', ...names] = process.argv.slice(2);
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
for (const strategy of names.length > 0 ? names : builtInStrategies.map(({ name }) => name)) {
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    const found = [];
    for (let seed = 1; seed <= Number(seeds); seed++)
      found.push(await periodsOf({ ...scenario, strategy, seed }));
    // Each seed weighs the same, however many periods it has.
    const biases = found.map(
      ({ periods }) => sum(periods, ({ auto }) => auto) / sum(periods, ({ settled }) => settled) - 1,
    );
    const { mean, high } = estimate(biases);
    const margin = high === null ? '' : `± ${percent(high - mean)}`;
    const warmups = found.map(({ warmup }) => formatDuration(warmup)).join(' ');
    console.log(
      `${strategy.padEnd(16)} ${name.padEnd(13)} ${percent(mean).padStart(6)} ${margin.padEnd(8)} after ${warmups}`,
    );
  }
}
