// Where a price is swept: what each strategy asks of the server, against what it asks of the backbone.
import { bitrateUnitOf, type Point, type Sweep, textOf } from '#vodlab/sweep';
import { inBitrateUnit } from '../charts/bitrates.ts';
import type { Datum } from '../charts/chart.ts';
import type { Place } from '../charts/curves.ts';
import { groupBy, labelOf } from '../grouping.ts';
import { strategyOf } from '../strategy-names.ts';
import { arrange, type Choices } from './arrangement.ts';
import type { Figure } from './outline.ts';
import { subtitleOf } from './sweep-figures.ts';

const PRICES = ['prices.server', 'prices.link'];
/** As a share of each axis. Points that are closer could not be told apart. */
const SAME = 0.002;
/** Likewise, of prices written beside their points. */
const CROWDED = 0.05;

const hasFigures = (place: Place): place is Point => place.serverBitrate !== undefined;
const serverAt = (point: Point) => point.serverBitrate.mean.mean;
const backboneAt = (point: Point) => point.backbone.meanBitrate.mean;

/** A strategy that moves with the price is a curve, and one that does not is a point. */
export function tradeOffFigures(sweep: Sweep, choices: Choices): Figure[] {
  const price = PRICES.find((key) => sweep.vary.some((axis) => axis.key === key && axis.values.length > 1));
  if (price === undefined) return [];
  const { by, panels } = arrange(sweep, { ...choices, over: price });
  return panels.flatMap((panel, at) => {
    const all = panel.points.filter(hasFigures);
    if (!all.some((point) => backboneAt(point) > 0)) return [];
    const { unit, size } = bitrateUnitOf(all.map(backboneAt));
    const axes = [serverAt, backboneAt].map((read) => ({ read, most: Math.max(...all.map(read)) }));
    const within = (share: number, a: Point) => (b: Point) =>
      axes.every(({ read, most }) => Math.abs(read(a) - read(b)) <= share * most);

    const curves = groupBy(panel.points, by).map(({ values, points: places }) => {
      const points = places
        .filter(hasFigures)
        .sort((a, b) => Number(a.values[price]) - Number(b.values[price]));
      const moves = points.some((point) => !within(SAME, points[0])(point));
      const named: Point[] = [];
      const datumOf = (point: Point): Datum => {
        const isNamed = moves && !named.some(within(CROWDED, point));
        if (isNamed) named.push(point);
        const note = isNamed ? textOf(point.values[price]) : undefined;
        return { x: backboneAt(point) / size, ...point.serverBitrate.mean, note };
      };
      return {
        label: labelOf(values) || strategyOf(places),
        points: (moves ? points : points.slice(0, 1)).map(datumOf),
      };
    });
    const key = curves.some(({ points }) => points.length > 1)
      ? `Numbers are ${price}`
      : `No strategy moves with ${price}`;
    const chart = inBitrateUnit({
      title: 'Server against backbone',
      subtitle: `${subtitleOf(sweep, panel)}. ${key}`,
      xTitle: `mean backbone bit rate, summed over links (${unit})`,
      yTitle: 'mean server bit rate',
      isScatter: true,
      curves,
    });
    return [{ name: panels.length > 1 ? `trade-off-${at + 1}` : 'trade-off', chart }];
  });
}
