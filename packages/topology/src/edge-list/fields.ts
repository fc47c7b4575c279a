import { InputError, quote } from '#vodlab/core';
import { columnKey, type DecimalMark, parseNumber } from '#vodlab/input';
import {
  convert,
  type Fields,
  isBlank,
  type Measure,
  measuredBy,
  measureOfValue,
} from '../parsing/measures.ts';
import { listed } from '../wording.ts';
import { decimalMarkOf, pythonDict, withPoint } from './cells.ts';
import { type EdgeTable, NAME_THE_ENDS } from './layout.ts';

const ADD_A_HEADER = `Start the file with a header, and quote names that hold blanks or commas. ${NAME_THE_ENDS}`;

/** The field's name for a column that the user calls a measure, with the unit that ends its header: `RTT (us)`. */
function fieldFor(measure: Measure, heading = ''): string {
  const unit = /([^\s_()[\]]+)[)\]]?$/.exec(heading.slice(-20))?.[1];
  return unit && convert(measure, 1, unit) !== undefined ? `${measure}_${unit}` : measure;
}

/** Reads the cells of an edge list's rows that are not the links' ends. */
export class FieldReader {
  /** The name of the field in each column that is known to hold a measure. */
  private readonly measured = new Map<number, string>();
  private readonly mark: DecimalMark | undefined;
  private readonly thirdIsLatency: boolean;
  private readonly unused = new Set<string>();
  private widest = 2;

  constructor(
    private readonly table: EdgeTable,
    fileName: string,
    decimal: DecimalMark | undefined,
  ) {
    const { header, sample } = table;
    for (const [column, heading] of header?.entries() ?? []) {
      const name = heading.replaceAll('\n', ' ');
      const measure = measuredBy(name)?.measure;
      if (measure && table[measure] === undefined) this.measured.set(column, name);
    }
    for (const measure of ['latency', 'capacity'] as const) {
      const column = table[measure];
      if (column !== undefined) this.measured.set(column, fieldFor(measure, header?.[column]));
    }
    // Only its name tells Rocketfuel's latencies.intra from its weights.intra.
    this.thirdIsLatency = !header && table.latency === undefined && /latenc|delay/i.test(fileName);
    const columns = [...this.measured.keys()];
    const values = sample.flatMap((cells) =>
      header ? columns.map((at) => cells[at] ?? '') : cells.slice(2),
    );
    this.mark = decimal ?? decimalMarkOf(values);
  }

  of(cells: string[], line: number): Fields {
    const { header, source, target, delimiter } = this.table;
    if (!header && cells.length > 2) {
      if (this.widest > 2 && cells.length !== this.widest) {
        throw new InputError(
          `this row has ${cells.length} cells where others have ${this.widest}`,
          ADD_A_HEADER,
          { line },
        );
      }
      this.widest = cells.length;
    }
    const fields = new Map<string, string>();
    for (const [column, cell] of cells.entries()) {
      if (column === source || column === target || isBlank(cell)) continue;
      const name = this.measured.get(column) ?? (header ? undefined : this.measureOf(cell, column));
      if (cell.startsWith('{')) for (const [key, value] of pythonDict(cell)) fields.set(key, value);
      else if (name) fields.set(name, withPoint(cell, this.mark, delimiter, line));
      else if (!header && !this.table.isGiven && parseNumber(cell) === undefined) {
        const problem = `${quote(cells.join(delimiter))} is not two nodes followed by numbers`;
        throw new InputError(problem, ADD_A_HEADER, { line });
      } else this.unused.add(header?.[column] || `column ${column + 1}`);
    }
    return fields;
  }

  private measureOf(cell: string, column: number): Measure | undefined {
    return measureOfValue(cell) ?? (column === 2 && this.thirdIsLatency ? 'latency' : undefined);
  }

  notes(): string[] {
    const unused = [...this.unused].filter((name) => columnKey(name) !== 'type');
    return [
      this.thirdIsLatency && this.widest > 2 && "The third column is latency, going by the file's name.",
      unused.length > 0 &&
        `Not used: ${listed(unused)}. A column counts under a header such as latency_ms or capacity_Mbps, or in files.linkColumns.`,
    ].filter((note) => note !== false);
  }
}
