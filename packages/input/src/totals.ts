/** What spreadsheets and their users call the row that sums a table, in the commonest languages. */
const TOTAL =
  /^(?:(?:grand|sub|overall)[ -]?)?(?:totals?|sum|totale|totaal|totalt|total g[eé]n[eé]ral|total geral|summe|gesamt(?:summe|ergebnis)?|suma|summa|razem|итого|всего|合計|合计|总计|総計|합계)(?: ?\(.*\))? ?:?$/i;

/** Blank, a dash, or an amount with perhaps a unit: `1,234.5`, `5:10:00`, `310 min`, `4 videos`. */
const AMOUNT = /^(?:[-–—]?|[-+]?\d[\d\s.,:'’]*[\p{L}%/ ]{0,12})$/u;

/**
 * Whether a row looks like a table's sum: its first filled cell says "Total", and the rest are amounts or
 * blank. A video or a node may have that name too, so a reader asks only of a row that is otherwise in doubt.
 */
export function isTotalsRow(cells: readonly string[]): boolean {
  const label = cells.findIndex((cell) => cell !== '');
  return label >= 0 && TOTAL.test(cells[label]) && cells.slice(label + 1).every((cell) => AMOUNT.test(cell));
}
