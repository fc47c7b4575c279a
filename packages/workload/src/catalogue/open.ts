import { InputError, sum } from '#vodlab/core';
import type { Findings } from '../account.ts';
import { ladderOf, type RenditionMaker, renditionMaker } from '../ladder/renditions.ts';
import type { Rung, Title, WorkloadSpec } from '../spec.ts';
import { readTrace } from '../traces/read-trace.ts';
import type { Trace } from '../traces/trace.ts';
import { type Listing, type VideoMaker, videoMaker } from './catalogue.ts';
import { readCatalogue } from './read-catalogue.ts';

/** What a scenario says of its titles, with its files read. */
export interface Catalogue {
  /** The titles of `videos.file`. For a generated audience they are in order of rank. */
  listed?: Title[];
  /** Those titles' views, where they set the popularity. */
  views?: number[];
  /** Starts to make titles anew, for a scenario that lists none. */
  newMaker(): VideoMaker;
  /** A title's ladder, by its name. Absent where no title has one. */
  rungsOf?: (title: string) => readonly Rung[] | undefined;
  renditionsOf: RenditionMaker;
}

export async function openCatalogue(spec: WorkloadSpec, findings: Findings): Promise<Catalogue> {
  const { videos, files: hints = {} } = spec;
  const ladder = ladderOf(videos, findings);
  const traces: Trace[] = [];
  for (const trace of videos.traces ?? []) traces.push(await readTrace(trace, hints, findings));
  const listings =
    videos.file === undefined ? undefined : await readCatalogue(videos.file, videos, hints, findings);
  const hasOwnLadders = listings?.[0].rungs !== undefined;
  if (ladder && hasOwnLadders) {
    throw new InputError(
      'videos.ladder and the rows of videos.file both give the renditions',
      'Leave one out.',
      {
        key: ['videos', 'ladder'],
      },
    );
  }
  if (traces.length > 0 && (ladder || hasOwnLadders)) {
    const scaled = "Each rendition has its title's trace, scaled to its own bit rate";
    if (videos.scaleTraces === false)
      findings.warnings.push(`${scaled}, though videos.scaleTraces is false.`);
    else findings.notes.push(`${scaled}.`);
  } else if (traces.length > 0 && !videos.scaleTraces) {
    findings.notes.push(
      'Videos keep the bit rates of their traces; videos.scaleTraces would scale them to their own.',
    );
  }

  const forms =
    ladder?.length ?? (listings ? sum(listings, ({ rungs }) => rungs?.length ?? 1) / listings.length : 1);
  const newMaker = () => videoMaker(videos, traces, spec.seed, forms);
  const renditionsOf = renditionMaker(traces.length > 0 ? 'traces' : 'vbr');
  const catalogue: Catalogue = { newMaker, renditionsOf, rungsOf: ladder && (() => ladder) };
  if (!listings) return catalogue;

  const make = newMaker();
  const titles = listings.map((listing): Title => {
    const title = make(listing);
    return listing.rungs ? { ...title, renditions: renditionsOf(title, listing.rungs) } : title;
  });
  if (hasOwnLadders) {
    const own = new Map(listings.map(({ name, rungs }) => [name, rungs]));
    catalogue.rungsOf = (title) => own.get(title);
  }
  return { ...catalogue, ...ranked(titles, listings, spec, findings) };
}

/** Drift and surges go by rank, so titles with views are put in their order. */
function ranked(
  titles: Title[],
  listings: readonly Listing[],
  { requests, chosen, videos }: WorkloadSpec,
  { notes, warnings }: Findings,
): Pick<Catalogue, 'listed' | 'views'> {
  if (listings[0].views === undefined) return { listed: titles };
  if (requests.log !== undefined) {
    notes.push("With a log, the catalogue's views play no part.");
    return { listed: titles };
  }
  const views = listings.map((listing) => listing.views ?? 0);
  if (sum(views) === 0) {
    throw new InputError('no video has any views', 'Give some, or remove the column.', { file: videos.file });
  }
  (chosen?.alpha ? warnings : notes).push(
    "The catalogue's views set each title's popularity, so requests.alpha and requests.skew play no part.",
  );
  const order = [...views.keys()].sort((a, b) => views[b] - views[a]);
  return { listed: order.map((at) => titles[at]), views: order.map((at) => views[at]) };
}
