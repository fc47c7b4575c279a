// What a search seeks: which buffer, and which of the origin's figures it must keep under what.
import { formatNumber, InputError, parseBitrate, quote, suggest } from '#vodlab/core';
import { formatBitrate, type Result } from '#vodlab/run';
import { pathOf } from '#vodlab/scenario';

const STATISTICS = ['mean', 'peak', 'p95'] as const;
export type Statistic = (typeof STATISTICS)[number];

export interface Goal {
  /** `buffer`, or `nodes.<label>.buffer`. */
  key: string;
  figure: 'serverStreams' | 'serverBitrate';
  statistic: Statistic;
  /** In streams, or bits a second. */
  most: number;
}

const EXAMPLE = 'Write it like --find buffer --target 1000, or --find nodes.core.buffer --target 20Gbps.';

/** Checks options that may have come from a flag, or from JavaScript with no types. */
export function goalOf(options: { find?: unknown; target?: unknown; targetOn?: unknown }): Goal | undefined {
  const { find, target, targetOn } = options;
  if (find === undefined && target === undefined) {
    if (targetOn === undefined) return undefined;
    throw new InputError('--target-on needs --find and --target', EXAMPLE);
  }
  if (find === undefined || target === undefined)
    throw new InputError('--find and --target go together', EXAMPLE);
  const key = String(find);
  if (!/^(nodes\..+\.)?buffer$/s.test(key))
    throw new InputError(`only a buffer can be sought, not ${quote(key)}`, EXAMPLE, { file: '--find' });
  const limit = limitOf(String(target));
  const [name, place] = [String(targetOn ?? 'mean'), { file: '--target-on' }];
  const statistic = STATISTICS.find((each) => each === name);
  if (!statistic) throw new InputError(`there is no figure ${quote(name)}`, suggest(name, STATISTICS), place);
  if (statistic === 'p95' && limit.figure === 'serverStreams')
    throw new InputError('only the bit rate has a 95th percentile', 'Give a target such as 20Gbps.', place);
  return { key, statistic, ...limit };
}

function limitOf(text: string): Pick<Goal, 'figure' | 'most'> {
  const streams = text.trim() === '' ? Number.NaN : Number(text);
  if (Number.isFinite(streams) && streams >= 0) return { figure: 'serverStreams', most: streams };
  try {
    return { figure: 'serverBitrate', most: parseBitrate(text) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${quote(text)} is neither a number of streams nor a bit rate`, EXAMPLE, {
      file: '--target',
    });
  }
}

export const figureIn = (run: Result, { figure, statistic }: Goal): number =>
  figure === 'serverStreams' && statistic !== 'p95'
    ? run.serverStreams[statistic]
    : run.serverBitrate[statistic];

/** A search that an earlier release saved has only its `target`. */
export function goalIn({ goal, target }: { goal?: Goal; target?: number }): Goal | undefined {
  if (goal || target === undefined) return goal;
  return { key: 'buffer', figure: 'serverStreams', statistic: 'mean', most: target };
}

/** The label of the one node whose buffer is sought, if it is one node's. */
export const soughtNode = ({ key }: Goal): string | undefined => pathOf(key).at(-2);

/** `buffer at core`, `peak server bit rate` and `20 Gbps`. */
export function wordsFor(goal: Goal): { buffer: string; figure: string; most: string } {
  const node = soughtNode(goal);
  const isBitrate = goal.figure === 'serverBitrate';
  const statistic = goal.statistic === 'p95' ? '95th-percentile' : goal.statistic;
  return {
    buffer: node === undefined ? 'buffer a node' : `buffer at ${node}`,
    figure: `${statistic} server ${isBitrate ? 'bit rate' : 'streams'}`,
    most: (isBitrate ? formatBitrate : formatNumber)(goal.most),
  };
}
