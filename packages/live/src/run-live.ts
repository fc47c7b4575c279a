import type { Placement } from '#vodlab/coordinator';
import { type Audience, formatDuration, InputError, type Outcome, snap, sum } from '#vodlab/core';
import { prepareRun, type Result, resultOf } from '#vodlab/run';
import { type Draft, type Prepared, type Reading, withSetting, writtenAt } from '#vodlab/scenario';
import { type Media, readMediaFolder } from './media.ts';
import { livePage } from './page-files.ts';
import { type Ready, serveCluster } from './serve.ts';

interface LiveOptions extends Placement {
  /** A folder of HLS videos, which become the catalogue. */
  media?: string;
  /** Ends the run, which then resolves to its result. */
  signal: AbortSignal;
  onRead(reading: Reading): void;
  onReady(ready: Ready): void;
}

/** An audience is drawn as it is needed, so a long one costs nothing. */
const ENDLESS = '1800d';

/** A cluster that stays up: it has no warm-up and no end, unless the scenario gives them. */
export async function runLive(written: Draft, options: LiveOptions): Promise<Result> {
  const media = options.media === undefined ? undefined : await readMediaFolder(options.media);
  const has = (key: string) => writtenAt(written, key.split('.')) !== undefined;
  if (media && has('requests.log')) {
    throw new InputError('a log cannot be replayed over real videos', 'Leave one out.', { file: '--media' });
  }
  const settings = {
    'emulator.clock': 'realtime',
    ...(!has('warmup') && { warmup: '0s' }),
    ...(!has('duration') && !has('requests.log') && { duration: ENDLESS }),
    ...(media && standInsFor(media)),
  };
  const draft = Object.entries(settings).reduce(
    (all, [key, value]) => withSetting(all, key, value, 'cluster'),
    written,
  );
  const prepared = await prepareRun(draft, 'emulate');
  options.onRead(prepared);

  // An audience must be drawn even at rate 0, since the page can raise the rate.
  const drawn = prepared.setup.demand?.rate === 0 ? await atSomeRate(draft) : prepared;
  const setup = {
    ...prepared.setup,
    ...(!has('duration') && { end: Infinity }),
    ...(media && { videos: media.videos }),
  };
  const audience = media ? stretched(drawn, media) : drawn.audience;
  const { strategy, emulator } = prepared;
  const { listen, remote, signal, onReady } = options;
  const plan = {
    setup,
    strategy,
    audience,
    media,
    listen,
    remote,
    settings: emulator,
    drawnRate: drawn.setup.demand?.rate,
  };
  const files = await livePage(setup.network);
  return serveCluster(plan, {
    files,
    signal,
    onReady,
    resultOf: (outcome) => resultSoFar(prepared, outcome),
  });
}

const atSomeRate = (draft: Draft) =>
  prepareRun(withSetting(draft, 'requests.rate', '1/min', 'cluster'), 'emulate');

/** As many videos of the same total size and length, so that a buffer given as time or share comes out right. */
function standInsFor({ videos }: Media) {
  const seconds = sum(videos, ({ length }) => length);
  const bits = sum(videos, ({ length, bitrate }) => length * bitrate);
  const length = formatDuration(seconds / videos.length);
  return {
    videos: { count: videos.length, length, bitrate: `${Math.round(bits / seconds)}bps` },
    'emulator.scale': 'full',
  };
}

/** The audience of the stand-ins, with each position moved to the same share of the real video. */
function stretched({ audience, setup }: Prepared, { videos }: Media): Audience {
  return async function* () {
    for await (const batch of audience()) {
      yield batch.map(({ skip, ...request }) => {
        const { length } = videos[request.video];
        const move = (position: number) =>
          snap(length * (position / snap(setup.videos[request.video].length)));
        const moved = skip && { from: move(skip.from), to: move(skip.to) };
        return { ...request, from: move(request.from), to: move(request.to), skip: moved };
      });
    }
  };
}

function resultSoFar({ scenario }: Prepared, outcome: Outcome): Result {
  const seconds = sum(outcome.figures.series, (sample) => sample.seconds);
  const duration = formatDuration(Math.max(0.001, Number(seconds.toFixed(3))));
  return resultOf('emulate', { ...scenario, duration }, outcome, null);
}
