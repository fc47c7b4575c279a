import { figuresOf, type Reproduction } from '#vodlab/studies';
import { drawLines, type Screen } from '../terminal-chart.ts';

/** A chart for each sweep, of the study's first measure. The page has the others too. */
export function drawStudy(reproduction: Reproduction, screen: Screen): string[] {
  const [first] = reproduction.study.measures;
  return figuresOf(reproduction)
    .filter(({ yTitle }) => yTitle === first.title)
    .map(({ title, xTitle, curves }) => {
      const means = curves.map(({ label, points }) => ({
        label,
        points: points.map(({ x, mean }) => ({ x, y: mean })),
      }));
      return drawLines({ title, xTitle, curves: means }, screen);
    });
}
