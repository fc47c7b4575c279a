export { thisBuild } from './build.ts';
export { checkMemory } from './heap.ts';
export { installedPath } from './installed.ts';
export { type DecimalMark, parseNumber } from './numbers.ts';
export {
  mapLines,
  mapRows,
  readHead,
  rowReader,
  sampleRows,
  type Table,
  type TextFile,
  tableUnder,
} from './rows.ts';
export {
  columnKey,
  type Delimiter,
  detectDelimiter,
  findHeader,
  type Header,
  holdsData,
  isEmptyRow,
  splitRow,
} from './table.ts';
export { checkLineLengths, readLines, readText } from './text.ts';
export { isTotalsRow } from './totals.ts';
export { startWatchdog } from './watchdog.ts';
export { splitSheet } from './workbook/sheets.ts';
export { type Content, writeTogether, writeWhole } from './write.ts';
export { readYaml, type Yaml } from './yaml.ts';
