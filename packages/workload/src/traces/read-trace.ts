import { counted, formatCount, InputError, quote, sum } from '#vodlab/core';
import { isTotalsRow, mapRows, parseNumber, readHead } from '#vodlab/input';
import { Account, type Findings } from '../account.ts';
import { numberReader } from '../cells/numbers.ts';
import type { FileHints, TraceSpec } from '../spec.ts';
import { fpsShownBy, fpsStatedBy, unitToldBy } from './clues.ts';
import { columnsOf, mayBeThousands } from './columns.ts';
import { cellsOf, isRemark, type Layout, layoutOf } from './layout.ts';
import type { Trace } from './trace.ts';

/** Over a day of video at 30 frames a second. */
const MOST_FRAMES = 3_000_000;
const MOST_FPS = 1000;
const LARGEST_FRAME = 1e12;

async function readFrames(spec: TraceSpec, layout: Layout, hints: FileHints, account: Account) {
  const { delimiter, preamble, sample } = layout;
  const { size: sizeColumn, time: timeColumn } = columnsOf(layout, spec, hints.decimal);
  const columns = { size: sizeColumn.index, time: timeColumn?.index };
  const firstSizes = sample.map((cells) => cells[columns.size] ?? '');
  if (
    !sizeColumn.mark &&
    firstSizes.every(mayBeThousands) &&
    !firstSizes.every((cell) => cell.endsWith('000'))
  ) {
    throw new InputError(
      `the size ${quote(firstSizes[0])} is ambiguous: it could be a decimal, or thousands`,
      'Set files.decimal to point or comma.',
      { file: spec.file, line: preamble.length + 1 },
    );
  }
  const readNumber = numberReader(firstSizes, delimiter, sizeColumn.mark, account);
  const width = sample[sample.length >> 1].findLastIndex((cell) => /\d/.test(cell)) + 1;
  const headings = new Set(preamble);
  const [sizes, times]: number[][] = [[], []];
  const table = {
    file: spec.file,
    encoding: hints.encoding,
    delimiter,
    above: preamble.length,
    width: Infinity,
    isComment: (row: string) => isRemark(row) || headings.has(row),
    split: cellsOf,
  };
  const frames = mapRows(table, account, (cells, line) => {
    if (line > MOST_FRAMES) {
      throw new InputError(
        `the trace goes over the limit of ${formatCount(MOST_FRAMES)} lines`,
        'Cut it to the length of the videos.',
      );
    }
    if (isTotalsRow(cells)) return void account.skip('a row of totals', line);
    const size =
      cells.length < Math.min(width, columns.size + 2) ? undefined : readNumber(cells[columns.size] ?? '');
    if (size === undefined || size < 0 || size > LARGEST_FRAME) {
      throw new InputError(
        `${quote(cells.join(delimiter))} is not a frame with its size in column ${columns.size + 1}`,
        'Mend the line, or remove it.',
      );
    }
    const time = timeColumn && parseNumber(cells[timeColumn.index] ?? '', timeColumn.mark);
    if (time !== undefined) times.push(time);
    return size;
  });
  for await (const batch of frames) for (const size of batch) sizes.push(size);
  return { sizes, times, columns };
}

/** Reads a file of frame sizes. What the scenario gives wins over what the file tells. */
export async function readTrace(spec: TraceSpec, hints: FileHints, findings: Findings): Promise<Trace> {
  const { file } = spec;
  const account = new Account(file);
  const layout = layoutOf(await readHead({ file, encoding: hints.encoding }), spec);
  const { sizes, times, columns } = await readFrames(spec, layout, hints, account);

  const toldUnit = unitToldBy(layout, columns.size);
  const toldFps = fpsStatedBy(layout) ?? fpsShownBy(times, layout.header?.[columns.time ?? -1]);
  const unit = spec.unit ? { name: spec.unit, bytes: spec.unit === 'bits' ? 1 / 8 : 1 } : toldUnit;
  const fps = spec.fps ?? toldFps;
  if (!unit || !fps || fps > MOST_FPS) {
    const lacking = [
      !unit && 'whether its sizes are bits or bytes',
      !(fps && fps <= MOST_FPS) && 'a likely frame rate',
    ];
    throw new InputError(
      `the trace does not tell ${lacking.filter(Boolean).join(', nor ')}`,
      'Give unit (bits or bytes) and fps in videos.traces, as in [{ file: film.dat, unit: bytes, fps: 25 }].',
      { file, line: layout.preamble.length + 1 },
    );
  }
  if (toldUnit && toldUnit.bytes !== unit.bytes) {
    account.warn(
      `The file says that its sizes are ${toldUnit.name}, but they were read as ${unit.name}, as videos.traces says.`,
    );
  }
  if (toldFps && Math.abs(toldFps / fps - 1) > 0.01) {
    account.warn(
      `The file shows ${Number(toldFps.toFixed(3))} frames a second, but ${fps} was used, as videos.traces says.`,
    );
  }
  const frames = sizes.map((size) => size * unit.bytes);
  const bitrate = (8 * sum(frames) * fps) / frames.length;
  if (!(bitrate > 0))
    throw new InputError('every frame of the trace is empty', 'Check the column of sizes.', { file });
  const rate = `${Number(fps.toFixed(3))} a second (${Number((frames.length / fps).toFixed(3))} s)`;
  account.report(
    `${counted(frames.length, 'frame')} at ${rate}, with sizes in ${unit.name} from column ${columns.size + 1}; the mean is ${formatCount(bitrate)} bit/s`,
    findings,
  );
  return { frames, fps };
}
