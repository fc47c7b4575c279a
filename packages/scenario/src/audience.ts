// What `vodlab audience` reads, and the files that it makes of it.
import { csvCell, printable, sum } from '#vodlab/core';
import { type AudienceProfile, describeAudience, type Part, type TitleProfile } from '#vodlab/workload';
import { checkScenario } from './check.ts';
import { scenarioYaml } from './documents.ts';
import { blame, type Draft } from './draft.ts';
import type { ScenarioInput } from './schema.ts';
import { workloadSpecOf } from './workload-spec.ts';

const LINES_A_PIECE = 2000;
/** With more sites than this, a mesh of them is too large a start. */
const MOST_SITES = 100;

const cell = (value: string | number | null | undefined): string =>
  typeof value === 'number' ? String(Number(value.toFixed(6))) : csvCell(value ?? '');

const line = (cells: readonly Parameters<typeof cell>[0][]) => `${cells.map(cell).join(',')}\n`;

export interface DescribedLog {
  profile: AudienceProfile;
  /** The text of viewings.csv, in pieces. */
  viewings: Iterable<string>;
}

function* viewingsCsv(pieces: readonly string[], { sites, titles }: AudienceProfile): Iterable<string> {
  const hasRenditions = titles.some(({ renditions }) => renditions.some(({ name }) => name !== null));
  // Each line was written with every column, before it was known which the log fills.
  const unused = (sites.length > 0 ? 0 : 1) + (sites.length > 0 || hasRenditions ? 0 : 1);
  const header = ['time', 'video', 'from', 'watched', 'viewing', 'rendition', 'site'];
  yield line(header.slice(0, header.length - unused));
  for (const piece of pieces) yield unused > 0 ? piece.replaceAll(`${','.repeat(unused)}\n`, '\n') : piece;
}

/** Reads the log that a draft names, with no topology: every place that it names is a site. */
export async function describeLog(draft: Draft, keepViewings: boolean): Promise<DescribedLog> {
  const scenario = await checkScenario(draft);
  const [pieces, lines]: string[][] = [[], []];
  const keep = ({ time, video, from, watched, viewing, rendition, site }: Part) => {
    if (lines.push(line([time, video, from, watched, viewing, rendition, site])) === LINES_A_PIECE)
      pieces.push(lines.splice(0).join(''));
  };
  try {
    const spec = workloadSpecOf({ ...scenario, warmup: undefined });
    const profile = await describeAudience(spec, keepViewings ? keep : undefined);
    return { profile, viewings: viewingsCsv([...pieces, lines.join('')], profile) };
  } catch (error) {
    throw blame(draft, [], error);
  }
}

/** A catalogue, a row a rendition. Without `views`, the order of the titles and requests.alpha set their popularity. */
export function* catalogueCsv(titles: readonly TitleProfile[], withViews: boolean): Iterable<string> {
  const cells = <Cell>(all: Cell[]) => all.filter((_, column) => withViews || column !== 5);
  yield line(cells(['video', 'length', 'bitrate', 'rendition', 'share', 'views', 'track']));
  for (const { name: video, renditions } of titles) {
    const hasLadder = renditions.some(({ name }) => name !== null);
    for (const { name, audio, length, bitrate, seconds, viewings } of renditions) {
      const share = seconds / (sum(renditions, (other) => (other.audio === audio ? other.seconds : 0)) || 1);
      yield line(
        cells([video, length, bitrate, name, hasLadder ? share : '', viewings, audio ? 'audio' : '']),
      );
    }
  }
}

/** The log's titles, and after them stand-ins for those that the fit finds nobody happened to watch. */
export function fittedTitles({ titles, fit }: AudienceProfile): TitleProfile[] {
  const unseen = Array.from({ length: fit.count - titles.length }, (_, at) => ({
    ...titles[titles.length - 1 - (at % titles.length)],
    name: `(unwatched ${at + 1})`,
  }));
  return [...titles, ...unseen];
}

const HEADING =
  'Fitted to a log by "vodlab audience": Poisson arrivals, Zipf popularity, and viewers who stop as early.';

export const isFitted = (scenario: string): boolean => scenario.startsWith(`# ${HEADING}`);

/** A scenario whose generated audience is like the log's. `catalogue` is the file of `fittedTitles`. */
export function fittedScenario({ fit, sites, span }: AudienceProfile, catalogue: string): string {
  const hasSites = sites.length > 1 && sites.length <= MOST_SITES;
  const viewers = { stop: fit.stop, ...(fit.watch !== null && { watch: `${fit.watch}s` }) };
  const scenario: ScenarioInput = {
    version: 1,
    topology: hasSites ? `mesh:${sites.length}` : 'single',
    ...(hasSites && {
      nodes: Object.fromEntries(sites.map(({ viewings }, node) => [node, { weight: viewings }])),
    }),
    buffer: '10%',
    videos: { file: catalogue },
    requests: {
      ...(fit.rate !== null && { rate: fit.rate }),
      alpha: fit.alpha,
      ...(fit.daily && { daily: fit.daily }),
    },
    viewers,
    ...(fit.daily && { duration: '24h' }),
  };
  const remarks = [
    HEADING,
    "The topology and the buffer are only a start, since a log does not tell them. To keep each title's own share,",
    'use videos.csv as videos.file and leave out alpha.',
    ...(span === 0 ? ['All viewings began at one instant, so the rate could not be fitted.'] : []),
    ...(hasSites
      ? [`The nodes stand for ${sites.map(({ name }, node) => `${node}: ${name}`).join(', ')}.`]
      : []),
  ];
  return `${remarks.map((remark) => `# ${printable(remark)}\n`).join('')}${scenarioYaml(scenario)}\n`;
}
