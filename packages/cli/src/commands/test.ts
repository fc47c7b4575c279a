import type { Command } from 'commander';
import { InputError, option } from '#vodlab/core';
import { DEFAULT_CASES, testStrategy } from '#vodlab/run';
import { dieOnInterrupt } from '../interrupt.ts';
import { withProgress } from '../progress.ts';
import { print } from '../terminal.ts';

function wholeNumber(flag: string, min: number) {
  return (text: string) => {
    try {
      return option.number(null, '', { min, max: 1e15, whole: true }).parse(text);
    } catch (error) {
      throw error instanceof InputError ? error.at({ file: flag }) : error;
    }
  };
}

export function define(command: Command): void {
  command
    .argument('<STRATEGY>', 'a file or a name, with options as for --strategy')
    .option('--cases <N>', 'How many scenarios to try', wholeNumber('--cases', 1), DEFAULT_CASES)
    .option('--seed <N>', "The first scenario's seed", wholeNumber('--seed', 0), 1)
    .action(async (strategy: string, { cases, seed }: { cases: number; seed: number }) => {
      dieOnInterrupt();
      await withProgress('Testing', (control) => testStrategy(strategy, { cases, seed, ...control }));
      print(`It kept the five laws in ${cases === 1 ? 'the scenario' : `all ${cases} scenarios`}.`);
    });
}
