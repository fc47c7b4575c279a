import { enlarged } from '../numbers.ts';

export const SAMPLE_SECONDS = 60;

/** Amounts by minute. Times count from the start of the measured period, and are not negative. */
export class Timeline {
  /** One of very many may take several minutes as one, to save memory. */
  constructor(readonly sampleSeconds = SAMPLE_SECONDS) {}

  /** For each minute, side by side: its own amount, and the change in what every later minute gets. */
  cells = new Float64Array(16);

  add(time: number, amount: number): void {
    const at = 2 * Math.floor(time / this.sampleSeconds);
    if (at >= this.cells.length) this.grow(at);
    this.cells[at] += amount;
  }

  /** Adds `rate` for each second from one time to another, in a time that does not depend on the span. */
  addSpan(from: number, to: number, rate: number): void {
    const first = Math.floor(from / this.sampleSeconds);
    const last = Math.floor(to / this.sampleSeconds);
    if (2 * last >= this.cells.length) this.grow(2 * last);
    const { cells } = this;
    if (first === last) {
      cells[2 * first] += (to - from) * rate;
      return;
    }
    cells[2 * first] += ((first + 1) * this.sampleSeconds - from) * rate;
    cells[2 * last] += (to - last * this.sampleSeconds) * rate;
    cells[2 * first + 3] += this.sampleSeconds * rate;
    cells[2 * last + 1] -= this.sampleSeconds * rate;
  }

  merge(cells: ArrayLike<number>): void {
    if (cells.length > this.cells.length) this.grow(cells.length - 2);
    for (let at = 0; at < cells.length; at++) this.cells[at] += cells[at];
  }

  /** The amounts of the first so many minutes. */
  minutes(count: number): Float64Array {
    const amounts = new Float64Array(count);
    let running = 0;
    for (let minute = 0; minute < count && 2 * minute < this.cells.length; minute++) {
      running += this.cells[2 * minute + 1];
      amounts[minute] = running + this.cells[2 * minute];
    }
    return amounts;
  }

  private grow(at: number): void {
    this.cells = enlarged(this.cells, Math.max(at + 2, 2 * this.cells.length));
  }
}
