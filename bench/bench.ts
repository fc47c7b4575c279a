// Measures each row beside its yardstick, and prints a Markdown table, a line as soon as it is known.
import { availableParallelism, cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { buildOf } from './earlier.ts';
import type { Row } from './row.ts';
import { commandRows } from './rows/commands.ts';
import { emulatorRows } from './rows/emulator.ts';
import { simulatorRows } from './rows/simulator.ts';

const { values, positionals: names } = parseArgs({
  options: { against: { type: 'string' } },
  allowPositionals: true,
});
const earlier = values.against === undefined ? undefined : buildOf(values.against);
const ROWS = [...simulatorRows(earlier), ...emulatorRows(earlier), ...commandRows];
const COLUMNS = { Row: 25, Work: 39, Measured: 10, Yardstick: 24, Ratio: 7, Reach: 15, Verdict: 7 };

const figure = (value: number) => value.toLocaleString('en', { maximumSignificantDigits: 3 });
const isNamed = (row: Row, name: string) => `${row.name}/`.startsWith(`${name}/`);

function printLine(cells: string[], fill = ' '): void {
  const padded = Object.values(COLUMNS).map((width, column) => (cells[column] ?? '').padEnd(width, fill));
  console.log(`| ${padded.join(' | ')} |`);
}

/** Returns whether the row met its reach. */
async function report({ name, work, unit, measure, yardstick, reach }: Row): Promise<boolean> {
  const against = (await yardstick?.measure()) ?? 1;
  const measured = await measure();
  const ratio = measured / against;
  const met = 'atLeast' in reach ? ratio >= reach.atLeast : ratio <= reach.atMost;
  const limit = 'atLeast' in reach ? `at least ${reach.atLeast}` : `at most ${reach.atMost}`;
  const comparison = yardstick
    ? [`${yardstick.name}: ${figure(against)} ${unit}`, `${figure(ratio)}×`, `${limit}×`]
    : ['', '', `${limit} ${unit}`];
  printLine([name, work, `${figure(measured)} ${unit}`, ...comparison, met ? 'met' : 'missed']);
  return met;
}

const unknown = names.find((name) => !ROWS.some((row) => isNamed(row, name)));
if (unknown !== undefined) {
  console.error(`error: no row is named ${unknown}. The rows: ${ROWS.map(({ name }) => name).join(', ')}.`);
  process.exit(2);
}
const chosen = ROWS.filter((row) => names.length === 0 || names.some((name) => isNamed(row, name)));

const machine = `${availableParallelism()} cores of ${cpus()[0]?.model ?? process.arch}`;
console.log(`Node ${process.versions.node} on ${machine}, at a load of ${loadavg()[0].toFixed(1)}.\n`);
printLine(Object.keys(COLUMNS));
printLine([], '-');
let met = 0;
for (const row of chosen) if (await report(row)) met++;
console.log(`\n${met} of ${chosen.length} rows met, in ${Math.round(process.uptime())} s.`);
if (!earlier) console.log('With --against COMMIT, further rows compare this build with that one.');
