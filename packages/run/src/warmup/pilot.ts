// Finds how long a scenario takes to settle, by one simulation that grows until it can tell.
import { formatDuration, type RunControl } from '#vodlab/core';
import { explainFailure } from '#vodlab/registry';
import { type Draft, type Prepared, prepareScenario, withSetting } from '#vodlab/scenario';
import { collect, type Mark, PilotRun } from '#vodlab/simulator';
import { restarted } from './restarts.ts';
import { filledLately, firstClearMark, isLevel, startDiffers } from './signs.ts';

export interface Pilot {
  /** In seconds. */
  warmup: number;
  /** False if the budget ran out first. */
  settled: boolean;
  marks: Mark[];
  /** The pilot itself, if it stands at the end of the warm-up, so that a simulation can go on from it. */
  run?: PilotRun;
}

/** In the simulator's units of work, of which a core does about three million a second. */
const BUDGET = 240e6;
/** A load that only creeps, long after the buffers are full, may do so for months. It gets less. */
const PATIENCE = 30e6;
const PATIENT_STEPS = 8;
/** Past this much work, running the warm-up again costs more than a shorter one would save. */
const COSTLY = 12e6;
/** Pins and windows at once, which is what fills the memory. */
const MOST_HOLDINGS = 4e6;

/** It takes about so many requests to tell a bias of 2% from chance. */
const TELLING_REQUESTS = 7000;
/** A thin audience is not waited for beyond so many steps. */
const TELLING_STEPS = 128;
/** A pilot that is cheap goes on for so many times as long as it saw signs. */
const CONFIRMING = 6;
const MOST_STEPS = 4096;

const HOUR = 3600;
const DAY = 24 * HOUR;
/** Within the longest time that a scenario may state. */
const LONGEST = 9000 * DAY;

/** The time at which each step ends. Step 0 is the least warm-up. */
function clockOf({ scenario, setup }: Prepared): (step: number) => number {
  const { warmup: least, demand } = setup;
  // Whole days, so that the measured period starts at the same hour however long the warm-up is.
  if (scenario.requests.daily) return (step) => least + step * DAY;
  // Short videos settle at once, but a strategy may have periods of its own.
  const span = Math.max(least, Math.min(HOUR, TELLING_REQUESTS / (demand?.rate ?? 0)));
  const unit = span >= 60 ? 60 : 1;
  return (step) => (step === 0 ? least : (step + 1) * unit * Math.ceil(span / unit));
}

/** Marks lie 1, 2, 4… steps apart, four to each doubling of the pilot. */
const strideAt = (step: number) => 2 ** Math.max(0, Math.floor(Math.log2(step / 4)));

/** Faults and surges are what the run is to measure, and no part of its settling. */
function undisturbed(draft: Draft, { setup }: Prepared, until: number): Promise<Prepared> {
  const settings = {
    faults: undefined,
    'requests.surges': undefined,
    warmup: formatDuration(setup.warmup),
    duration: formatDuration(until - setup.warmup),
  };
  return prepareScenario(
    Object.entries(settings).reduce((all, [key, value]) => withSetting(all, key, value, '--warmup'), draft),
  );
}

const isTelling = ({ requests, work }: Mark, step: number, times: number) =>
  requests >= times * TELLING_REQUESTS || step >= times * TELLING_STEPS || work >= (times * COSTLY) / 4;

/** The warm-up that the marks so far call for, or undefined if the pilot must go on. */
function warmupFrom(marks: readonly Mark[], steps: readonly number[]): number | undefined {
  const last = marks.length - 1;
  if (!isLevel(marks, 0.6, 0.8) || !isTelling(marks[last], steps[last], 4)) return undefined;
  const clear = firstClearMark(marks);
  if (clear === 0) return marks[0].time;
  const isCostly = marks[last].work >= COSTLY;
  // A slow creep shows only between spans that lie far apart. Buffers that filled late leave no such spans.
  if (!(isCostly && filledLately(marks)) && !isLevel(marks, 1 / 4, 1 / 2)) return undefined;
  if (isCostly) return marks[last].time;
  if (steps[last] < CONFIRMING * steps[clear]) return undefined;
  // What chance hides may last longer than what shows, the more so the thinner the audience.
  const safe = marks.find((mark, at) => steps[at] >= 1.5 * steps[clear] && isTelling(mark, steps[at], 1));
  return safe?.time;
}

const MOST_RESTARTS = 40;
/** Each restart builds its videos and nodes again. */
const MOST_REBUILT = 500_000;

/** The warm-up for a pilot that saw no sign. If its start had few viewers, more starts are tried. */
async function afterRestarts(prepared: Prepared, marks: Mark[], steps: number[], breathe: () => void) {
  const { scenario, setup } = prepared;
  const start = marks.slice(0, 3);
  const isEnough = (totals: readonly Mark[]) =>
    totals[2].requests - totals[0].requests >= TELLING_REQUESTS || totals[2].work >= COSTLY / 4;
  const most = Math.min(MOST_RESTARTS, MOST_REBUILT / (setup.videos.length + setup.buffers.length));
  if (isEnough(start) || most < 2 || marks[marks.length - 1].requests === 0) return marks[0].time;
  const times = start.map(({ time }) => time);
  const every = scenario.requests.daily ? DAY * Math.ceil(times[2] / DAY) : times[2];
  const totals = await restarted(prepared, { times, every, most, isEnough }, breathe);
  if (totals.length === 0 || !startDiffers(totals, marks)) return marks[0].time;
  return (marks.find((mark, at) => at > 2 && isTelling(mark, steps[at], 1)) ?? marks[marks.length - 1]).time;
}

interface Limits {
  budget: number;
  until: number;
}

async function fly(draft: Draft, prepared: Prepared, { budget, until }: Limits, control: RunControl) {
  const endless = await undisturbed(draft, prepared, until);
  const { setup, audience, strategy } = endless;
  const future = strategy.readsFuture ? await collect(audience, control.signal) : undefined;
  const run = new PilotRun(setup, audience, strategy, future);
  const breathe = () => {
    control.signal?.throwIfAborted();
    control.onProgress?.(Math.min(1, run.work / budget));
  };
  const timeOf = clockOf(prepared);
  const [marks, steps]: [Mark[], number[]] = [[], []];
  for (let step = 0; ; step += strideAt(step)) {
    // The full budget is kept to only between marks, where a run can go on. A lesser one is kept to strictly.
    if (!(await run.advance(timeOf(step), breathe, budget < BUDGET ? budget : Infinity)))
      return { warmup: timeOf(step), settled: false, marks, run };
    const mark = run.mark();
    marks.push(mark);
    steps.push(step);
    const seen = warmupFrom(marks, steps);
    const isLeast = seen === marks[0].time && budget === BUDGET;
    const warmup = isLeast ? await afterRestarts(endless, marks, steps, breathe) : seen;
    if (warmup !== undefined) return { warmup, settled: true, marks, run };

    const next = timeOf(step + strideAt(step));
    const growth = next / mark.time;
    const grown = marks.length > 1 && mark.holdings > marks[marks.length - 2].holdings ? growth : 1;
    const allowed = step < PATIENT_STEPS || filledLately(marks) ? budget : Math.min(budget, PATIENCE);
    const isSpent =
      mark.work * growth > allowed || mark.holdings * grown > MOST_HOLDINGS || step >= MOST_STEPS;
    // One that reads the future acts otherwise as its end draws near.
    const isCut = next > (future ? until / 2 : until);
    if (isSpent || isCut) return { warmup: mark.time, settled: false, marks, run, isCut: !isSpent };
  }
}

/** `prepared` has the least warm-up. The same scenario always gives the same answer. */
export async function runPilot(
  draft: Draft,
  prepared: Prepared,
  control: RunControl,
  budget = BUDGET,
): Promise<Pilot> {
  const { strategy, setup } = prepared;
  const longest = Math.max(LONGEST, setup.warmup + DAY);
  // A strategy that reads the future is given all of it at once, so its pilot starts again when that runs short.
  const telling = (8 * TELLING_REQUESTS) / (setup.demand?.rate ?? 0);
  const timeOf = clockOf(prepared);
  const first = Math.max(2 * timeOf(3), Math.min(1.25 * telling, timeOf(10 * TELLING_STEPS)));
  try {
    for (let until = strategy.readsFuture ? first : longest; ; until *= 3) {
      const limits = { budget, until: Math.min(until, longest) };
      const { run, isCut, ...found } = await fly(draft, prepared, limits, control);
      if (isCut && until < longest) continue;
      const standsThere = !strategy.readsFuture && found.marks.at(-1)?.time === found.warmup;
      return { ...found, run: standsThere ? run : undefined };
    }
  } catch (error) {
    control.signal?.throwIfAborted();
    throw explainFailure(error, setup.strategy.name);
  }
}
