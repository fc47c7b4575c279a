import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { builtCommand, runProgram } from './command.ts';
import { isAlive } from './spied-run.ts';

/** A scenario whose runs take a few milliseconds. */
export const TINY =
  '--topology line:2 --set videos.count=3 --set videos.length=2min --buffer 20s --warmup 2min --duration 10min';

export const tiny = {
  topology: 'line:2',
  videos: { count: 3, length: '2min' },
  buffer: '20s',
  warmup: '2min',
  duration: '10min',
};
export const waiting = { timeout: 60_000, interval: 300 };

/** Starts the built command, and kills it if it outlives the test. */
export function launch(line, options = {}) {
  const ended = runProgram(process.execPath, [builtCommand, ...line.split(' ')], options);
  onTestFinished(() => {
    ended.child.kill('SIGKILL');
  });
  return { child: ended.child, ended };
}

/** A sweep without the parts that may differ from one time to the next. */
export function figuresOf({ points, ...sweep }) {
  const withoutReport = ({ run: _, ...figures }) => figures;
  return { ...sweep, points: points.map((point) => ({ ...point, runs: point.runs.map(withoutReport) })) };
}

/** The processes that have not ended, as [id, parent's id]. */
function liveProcesses() {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' }).trim().split('\n');
  const fields = rows.map((row) => row.trim().split(/\s+/));
  return fields.filter(([, , state]) => !state.startsWith('Z')).map((row) => row.slice(0, 2).map(Number));
}

export function descendantsOf(pid, processes = liveProcesses()) {
  const children = processes.filter(([, parent]) => parent === pid).map(([child]) => child);
  return children.flatMap((child) => [child, ...descendantsOf(child, processes)]);
}

export const stillRunning = (pids) => pids.filter(isAlive);

/**
 * Writes a strategy that serves from the origin, and does `onArrival` first. By default it notes each run
 * that it starts, and then waits there, as a long run would, for as long as its gate is closed.
 */
export function writeStrategy(folder, name, onArrival = 'pass();') {
  const [gate, visits] = ['gate', 'visits'].map((file) => join(folder, file));
  const text = `
    import { appendFileSync, existsSync } from 'node:fs';
    import { defineStrategy } from 'vodlab';
    let passed = false;
    function pass() {
      if (!passed) appendFileSync(${JSON.stringify(visits)}, '.');
      passed = true;
      while (existsSync(${JSON.stringify(gate)})) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    }
    export default defineStrategy({
      name: 'mine', scope: 'overlay', summary: 'From the origin.', source: 'A test.',
      create: () => ({ arrive() { ${onArrival} } }),
    });`;
  writeFileSync(join(folder, name), text);
  return {
    close: () => writeFileSync(gate, ''),
    open: () => rmSync(gate),
    visits: () => (existsSync(visits) ? statSync(visits).size : 0),
  };
}
